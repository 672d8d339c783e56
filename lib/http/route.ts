// Translates between HTTP and an endpoint.
import { asHourboxError, HourboxError } from '../errors';
import type { Services } from '../services/assemble';
import { carried } from './carried';
import { allowOrigin } from './cors';
import { getServices } from './get-services';
import { readBody, readQuery } from './input';
import { type Call, type Endpoint, perform, requireAccess } from './operation';
import { requireFrontDoor } from './origin';
import { addSafeHeaders, endOf, errorResponse, json } from './responses';
import { identify, type Visitor } from './visitor';

export type Handler = Omit<Endpoint, 'method' | 'path'>;

const NOBODY: Visitor = { origin: '', base: '', address: '', by: null, holder: null, team: false, session: null };
/** Nobody is left to be told this. It is one of ours, so that work which stops for it is not logged as a fault. */
const OVER = new HourboxError('bad_request', 'The request is over.');

function plainAnswer({ answer }: Handler, result: unknown): Response {
  return answer?.status === 204 ? new Response(null, { status: 204 }) : json(result, answer?.status);
}

async function run(
  handler: Handler,
  request: Request,
  known: Pick<Call, 'services' | 'params' | 'signal'>,
): Promise<Response> {
  const { services } = known;
  requireFrontDoor(services, request.headers);
  const visitor = handler.access === 'open' ? NOBODY : await identify(services, request, handler);
  // Before the body is read, so that a stranger cannot have one read.
  requireAccess(handler, visitor);
  const query = handler.query && readQuery(request);
  const body = handler.body && (await readBody(request, handler.maxBodyBytes));
  const { call, result } = await perform(handler, { visitor, query, body, headers: [], ...known });
  const response = handler.respond ? await handler.respond(result, call) : plainAnswer(handler, result);
  for (const [name, value] of call.headers) response.headers.append(name, value);
  return carried(services.platform, response);
}

/** Only Lambda gets here with no services: its settings are wrong, or its key ring cannot be read. */
function cannotStart(cause: unknown): HourboxError {
  console.error(JSON.stringify({ level: 'error', msg: 'Hourbox could not start', reason: String(cause) }));
  return new HourboxError('storage_unavailable', 'Hourbox could not start. Its log has the cause.', { retryAfter: 5 });
}

/** Identifies the caller, checks the input, runs the handler, and turns whatever it throws into an answer. */
export async function route(handler: Handler, request: Request, segments: object = {}): Promise<Response> {
  const startedAt = performance.now();
  const over = new AbortController();
  const end = (): void => over.abort(OVER);
  request.signal.addEventListener('abort', end);
  let services: Services | undefined;
  let response: Response;
  try {
    services = await getServices();
    const params = { address: '', id: '', index: '', ...segments };
    response = await run(handler, request, { services, params, signal: over.signal });
  } catch (thrown) {
    const error = services ? asHourboxError(thrown) : cannotStart(thrown);
    if (error.status >= 500 && error.status !== 501 && error.code !== 'claims_paused')
      services?.log.error({ operation: handler.id, code: error.code, err: error.cause }, 'A request failed');
    response = (handler.respondToError ?? errorResponse)(error);
  }
  await services?.push?.flush();
  const streaming = endOf(response);
  void streaming?.then(end);
  if (request.method === 'HEAD') await response.body?.cancel();

  addSafeHeaders(response);
  if (services) allowOrigin(services.config, request, response);
  const labels = { operation: handler.id, status: response.status };
  const ms = performance.now() - startedAt;
  services?.log.debug({ ms: Math.round(ms), ...labels }, 'Request answered');
  // Neither of these is cheap, so an answer that is ready goes out first.
  setImmediate(() => {
    if (!streaming) end();
    services?.metrics.requests.observe(labels, ms / 1000);
  });
  return response;
}

/** For every path under /api that has no route. */
export const NO_ROUTE: Handler = {
  id: 'unknown',
  access: 'open',
  handle() {
    throw new HourboxError('not_found', 'There is no such route. /api/openapi.json lists them all.');
  },
};

/** A browser's question whether it may call. The headers that `route` adds are the answer. */
export const PREFLIGHT: Handler = { id: 'preflight', access: 'open', answer: { status: 204 }, handle: () => undefined };

/** For a method that a route does not have. */
export const wrongMethod = (allowed: string[]): Handler => ({
  id: 'unknown',
  access: 'open',
  handle: ({ headers }) => headers.push(['Allow', allowed.join(', ')]),
  respond: () => errorResponse(new HourboxError('wrong_method', `This route takes ${allowed.join(', ')}.`)),
});
