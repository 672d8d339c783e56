// Where a request comes from, and where it was sent, through whatever proxies the operator has named.
import { HourboxError } from '../errors';
import { isLoopback } from '../network';
import type { Services } from '../services/assemble';
import { sameSecret } from '../tokens/secrets';
import { isListedOrigin } from './cors';

/** The socket's address, which a route cannot see. The server adds it as this header's last entry. */
export const PEER_HEADER = 'x-hourbox-peer';

const entries = (headers: Headers, name: string): string[] =>
  (headers.get(name)?.split(',') ?? []).map((entry) => entry.trim()).filter(Boolean);

/** Anyone can call a Lambda function's URL and write CloudFront's headers. Only CloudFront knows this secret. */
export function requireFrontDoor({ config }: Services, headers: Headers): void {
  if (config.originSecret && !sameSecret(headers.get('x-hourbox-origin') ?? '', config.originSecret)) {
    throw new HourboxError('forbidden', "This address is not the site's own. Use the public URL.");
  }
}

export function clientAddress({ config, platform }: Services, headers: Headers): string {
  // CloudFront writes ip:port, with no brackets round IPv6.
  if (config.originSecret) return headers.get('cloudfront-viewer-address')?.replace(/:\d+$/, '') ?? '';
  if (platform.behindGateway) return '';
  const peers = headers.get(PEER_HEADER) ?? '';
  const peer = peers.slice(peers.lastIndexOf(',') + 1).trim();
  if (!config.trustProxy) return peer;
  // Each trusted proxy adds its own peer on the right. What lies further left is the client's to invent.
  const chain = [...entries(headers, 'x-forwarded-for'), peer];
  const address = chain[Math.max(0, chain.length - 1 - config.trustProxy)] ?? '';
  return address.replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, '$1$2');
}

/** Nearly every request names the same, which then need not be parsed. */
let lastOrigin = '';

/** The site's own origin: the base of its links, and the one whose pages may call it. */
export function ownOrigin({ config, platform }: Services, headers: Headers): string {
  if (config.publicUrl) return new URL(config.publicUrl).origin;
  const forwarded = (name: string): string | undefined =>
    config.trustProxy || platform.behindGateway ? entries(headers, `x-forwarded-${name}`)[0] : undefined;
  const scheme = platform.behindGateway || forwarded('proto') === 'https' ? 'https' : 'http';
  const url = `${scheme}://${forwarded('host') ?? headers.get('host') ?? 'localhost'}`;
  if (url === lastOrigin) return url;
  if (!URL.canParse(url)) throw new HourboxError('bad_request', 'The Host header is not a host name.');
  return (lastOrigin = new URL(url).origin);
}

function isSameServer(origin: string, own: string): boolean {
  if (!URL.canParse(origin)) return false;
  const [theirs, ours] = [new URL(origin), new URL(own)];
  const isLocal = ({ hostname }: URL): boolean => isLoopback(hostname) && !hostname.endsWith('.localhost');
  return isLocal(theirs) && isLocal(ours) && theirs.port === ours.port && theirs.protocol === ours.protocol;
}

/** Returns whether the request comes from a page on another, listed origin. Throws if it comes from any other. */
export function checkOrigin({ config }: Services, headers: Headers, own: string): boolean {
  const origin = headers.get('origin');
  if (origin === null || origin === own || isSameServer(origin, own)) return false;
  if (isListedOrigin(config, origin)) return true;
  throw new HourboxError(
    'foreign_origin',
    `Only pages on ${own} may call this server. If it has another address, set HOURBOX_PUBLIC_URL; to let another site in, HOURBOX_CORS_ORIGINS.`,
  );
}
