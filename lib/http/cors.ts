// Pages on the origins of HOURBOX_CORS_ORIGINS may call the API with a bearer token. Their cookies count for nothing.
import type { Config } from '../config/settings';

const PREFLIGHT = {
  'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
  'Access-Control-Allow-Headers': 'Authorization, Content-Type, MCP-Protocol-Version, MCP-Method, MCP-Name',
  'Access-Control-Max-Age': '600',
};

export function isListedOrigin({ corsOrigins = [] }: Config, origin: string | null): origin is string {
  // A sandboxed page, such as a stranger's mail, calls its origin "null".
  if (!origin || !corsOrigins.length || !URL.canParse(origin)) return false;
  return ['*', origin, new URL(origin).host].some((name) => corsOrigins.includes(name));
}

export const isPreflight = ({ method, headers }: Request): boolean =>
  method === 'OPTIONS' && headers.has('access-control-request-method');

/** Lets a listed origin read the answer. It never allows credentials, so a browser sends no cookie it could use. */
export function allowOrigin(config: Config, request: Request, response: Response): void {
  if (!config.corsOrigins) return;
  const { headers } = response;
  headers.append('Vary', 'Origin');
  const origin = request.headers.get('origin');
  if (!isListedOrigin(config, origin)) return;
  headers.set('Access-Control-Allow-Origin', origin);
  headers.set('Access-Control-Expose-Headers', '*');
  if (isPreflight(request)) for (const [name, value] of Object.entries(PREFLIGHT)) headers.set(name, value);
}
