import { baseOf } from '../config/urls';
import { HourboxError } from '../errors';
import type { Caller } from '../mailbox/context';
import type { Services } from '../services/assemble';
import {
  amongSecrets,
  csrfTokenFor,
  hashAmongSecrets,
  hashSecret,
  isToken,
  sameSecret,
  teamProofFor,
} from '../tokens/secrets';
import { adminKeysOf, checkAdminKey, isAdminProof } from './admin/keys';
import { readCookie } from './cookies';
import { checkOrigin, clientAddress, ownOrigin } from './origin';

/** Who sent a request, and how they showed it. */
export interface Visitor extends Caller {
  /** The site's own origin. */
  origin: string;
  /** What every path of the site starts with: nothing, or such as `/mail`. */
  base: string;
  /** It is a page on another, listed origin, which has no use of cookies. */
  isCrossOrigin?: boolean;
  /** Its cookie shows that it knew an API key or a login, which open catch-all mail does not ask for. */
  isSignedIn?: boolean;
  /** The client's address, or empty where it cannot be known. */
  address: string;
  /** It showed an admin key, or a browser's proof of one. Only the operator's routes ever find that. */
  admin?: boolean;
  by: 'key' | 'token' | 'cookie' | null;
  /** The cookie's secret, when the request may act with it. */
  session: string | null;
}

export interface Door {
  /** The route makes a session, so a program that merely keeps cookies may call it. */
  opensSession?: boolean;
  /** An API key may come as the password of Basic authentication. */
  takesBasic?: boolean;
  /** One of the operator's routes. */
  adminOnly?: boolean;
}

/** Other schemes are not ours: a proxy in front may have asked the browser for a password. */
function credentialOf(headers: Headers, { takesBasic }: Door): { secret: string | null; pair: string | null } {
  const [, scheme = '', value = ''] = /^(\S+)\s*(.*)$/.exec(headers.get('authorization') ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return { secret: value, pair: null };
  if (scheme.toLowerCase() !== 'basic') return { secret: null, pair: null };
  const pair = Buffer.from(value, 'base64').toString();
  return { secret: takesBasic ? pair.slice(pair.indexOf(':') + 1) : null, pair };
}

/** Returns whether the request may act with its cookie. */
function checkWrite({ headers }: Request, session: string, door: Door): boolean {
  if (!headers.has('origin')) {
    if (door.opensSession) return false;
    throw new HourboxError(
      'foreign_origin',
      'A write with a cookie needs an Origin header. A program should send a bearer token.',
    );
  }
  if (sameSecret(headers.get('x-csrf-token') ?? '', csrfTokenFor(session))) return true;
  throw new HourboxError(
    'csrf_failed',
    'X-CSRF-Token is missing or wrong. Reload the page, or take it from GET /api/mailboxes.',
  );
}

export async function identify(services: Services, request: Request, door: Door): Promise<Visitor> {
  const { apiKeys = [], teamLogins = [], openCatchAll } = services.config;
  // Where there are none this throws, whoever asks.
  const adminKeys = door.adminOnly ? adminKeysOf(services) : null;
  const { headers } = request;
  const origin = ownOrigin(services, headers);
  const from = { origin, base: baseOf(services.config), address: clientAddress(services, headers) };
  const { secret, pair } = credentialOf(headers, door);
  // A browser remembers a Basic password, and sends it along with another site's form.
  if (pair !== null) checkOrigin(services, headers, origin);
  const holder = secret ? hashSecret(secret) : null;
  if (holder && hashAmongSecrets(holder, apiKeys)) return { by: 'key', holder, team: true, session: null, ...from };
  if (adminKeys && secret && (amongSecrets(secret, adminKeys) || !isToken(secret))) {
    await checkAdminKey(services, secret, from.address);
    return { ...from, by: 'token', holder, team: false, admin: true, session: null };
  }
  if (secret && isToken(secret) && !openCatchAll) return { ...from, by: 'token', holder, team: false, session: null };

  const isCrossOrigin = checkOrigin(services, headers, origin);
  const isLetIn = openCatchAll || (pair !== null && (await services.logins.find(pair, from.address)) !== null);
  const stranger: Visitor = { ...from, isCrossOrigin, by: null, holder: null, team: isLetIn, session: null };
  if (secret && isToken(secret)) return { ...stranger, by: 'token', holder };
  // A suite that comes from MailHog may still send its old password to a server that needs none.
  if (secret !== null && !isLetIn) {
    throw new HourboxError(
      'unauthorized',
      pair !== null && teamLogins.length
        ? 'The name or the password is wrong.'
        : 'That is neither a mailbox token nor an API key of this server. Check that it was copied whole.',
    );
  }

  const cookie = isCrossOrigin ? null : readCookie(headers, 'session', from);
  if (!cookie || !isToken(cookie)) return stranger;
  const mayAct = ['GET', 'HEAD'].includes(request.method) || checkWrite(request, cookie, door);
  const proof = readCookie(headers, 'team', from);
  const proofs = [...apiKeys, ...teamLogins].map((key) => teamProofFor(cookie, key));
  const isSignedIn = proof !== null && amongSecrets(proof, proofs);
  const team = isLetIn || isSignedIn;
  const admin = adminKeys !== null && (await isAdminProof(services, cookie, readCookie(headers, 'admin', from)));
  return {
    ...from,
    by: 'cookie',
    holder: hashSecret(cookie),
    team,
    isSignedIn,
    admin,
    session: mayAct ? cookie : null,
  };
}
