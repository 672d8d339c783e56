// Every route of the API. `hourbox serve` calls this itself; on Lambda, Next does.
import { Hono } from 'hono';
import { isPreflight } from '../http/cors';
import { getServices } from '../http/get-services';
import type { Endpoint } from '../http/operation';
import { OPERATIONS } from '../http/operations';
import { NO_ROUTE, PREFLIGHT, route, wrongMethod } from '../http/route';
import { answerMcp } from '../mcp/endpoint';
import { MAILHOG_ENDPOINTS } from '../stand-ins/mailhog/routes';
import { MAILPIT_ENDPOINTS } from '../stand-ins/mailpit/routes';

const patternOf = (path: string): string => path.replace(/\{(\w+)\}/g, ':$1');

/** For what no endpoint takes. It is a router of its own, since a path that has one handler is answered sooner. */
function refuserFor(endpoints: Endpoint[]): Hono {
  const app = new Hono({ strict: false });
  for (const path of new Set(endpoints.map(({ path }) => path))) {
    const allowed = endpoints.filter((endpoint) => endpoint.path === path).map(({ method }) => method);
    app.all(patternOf(path), ({ req }) => route(wrongMethod([...new Set(allowed)]), req.raw));
  }
  return app.notFound(({ req }) => route(NO_ROUTE, req.raw));
}

function routerFor(endpoints: Endpoint[]): Hono {
  const app = new Hono({ strict: false });
  for (const endpoint of endpoints) {
    app.on(endpoint.method, patternOf(endpoint.path), ({ req }) => route(endpoint, req.raw, req.param()));
  }
  app.all('/api/mcp', ({ req }) => answerMcp(req.raw));
  const refuser = refuserFor(endpoints);
  return app.notFound(({ req }) => refuser.fetch(req.raw));
}

// Where two endpoints have one method and path, the first answers.
const mailhogFirst = routerFor([...OPERATIONS, ...MAILHOG_ENDPOINTS, ...MAILPIT_ENDPOINTS]);
const mailpitFirst = routerFor([...OPERATIONS, ...MAILPIT_ENDPOINTS, ...MAILHOG_ENDPOINTS]);

export async function answer(request: Request): Promise<Response> {
  if (isPreflight(request)) return route(PREFLIGHT, request);
  // Where there are no services, the route says so.
  const services = await getServices().catch(() => null);
  return (services?.config.mailpitApi ? mailpitFirst : mailhogFirst).fetch(request);
}
