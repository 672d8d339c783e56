import { setImmediate as nextTurn } from 'node:timers/promises';
import type { HourboxError } from '../errors';

const SLICE_BYTES = 256 * 1024;
/** A client that takes nothing for this long is dropped, so that what its answer holds comes free. */
const STALL_MS = 60_000;

export const JSON_TYPE = 'application/json; charset=utf-8';

/** On every answer of the API, unless it sets its own. */
export const SAFE_HEADERS = {
  'cache-control': 'private, no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** Answers that were made with those. The server sends one much sooner if nothing has read its `headers`. */
const madeSafe = new WeakSet<Response>();

export function addSafeHeaders(response: Response): void {
  if (madeSafe.has(response)) return;
  for (const [name, value] of Object.entries(SAFE_HEADERS))
    if (!response.headers.has(name)) response.headers.set(name, value);
}

const JSON_HEADERS = { ...SAFE_HEADERS, 'content-type': JSON_TYPE, 'content-length': '' };

export function jsonText(text: string, status = 200): Response {
  const length = Buffer.byteLength(text);
  if (length > SLICE_BYTES) return bytes(Buffer.from(text), [['Content-Type', JSON_TYPE]], status);
  const response = new Response(text, { status, headers: { ...JSON_HEADERS, 'content-length': `${length}` } });
  madeSafe.add(response);
  return response;
}

export const json = (value: unknown, status = 200): Response => jsonText(JSON.stringify(value), status);

export function errorResponse({ code, message, status, retryAfter }: HourboxError): Response {
  const response = json({ error: { code, message } }, status);
  if (retryAfter) response.headers.set('Retry-After', `${retryAfter}`);
  if (status === 401) response.headers.set('WWW-Authenticate', 'Bearer');
  return response;
}

type Pieces = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array>;

const endings = new WeakMap<Response, Promise<void>>();

/** Resolves once a streamed answer has been sent, has failed or is no longer wanted. Any other needs no waiting for. */
export const endOf = (response: Response): Promise<void> | undefined => endings.get(response);

async function* slices(pieces: Pieces): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    const whole = typeof piece === 'string' ? Buffer.from(piece) : piece;
    for (let at = 0; at < whole.length; at += SLICE_BYTES) yield whole.subarray(at, at + SLICE_BYTES);
  }
}

/** An answer that is made only as fast as the client reads it, with a turn of the event loop before each piece. */
export function streamed(pieces: Pieces, headers: [string, string][], status = 200): Response {
  const source = slices(pieces);
  let stall: NodeJS.Timeout | undefined;
  let isOver = false;
  let tellEnd = (): void => undefined;

  function end(): void {
    isOver = true;
    clearTimeout(stall);
    tellEnd();
    source.return(undefined).catch(() => undefined);
  }

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const fail = (error: unknown): void => {
      controller.error(error);
      end();
    };
    clearTimeout(stall);
    await nextTurn();
    const next = await source.next().catch(fail);
    if (!next || isOver) return;
    if (next.done) {
      controller.close();
      return end();
    }
    controller.enqueue(next.value);
    stall = setTimeout(() => fail(new Error('The client stopped reading')), STALL_MS).unref();
  }

  const response = new Response(new ReadableStream({ pull, cancel: end }), { status, headers });
  endings.set(response, new Promise((resolve) => (tellEnd = resolve)));
  return response;
}

export function bytes(body: Uint8Array, headers: [string, string][], status = 200): Response {
  const all: [string, string][] = [...headers, ['Content-Length', `${body.length}`]];
  if (body.length > SLICE_BYTES) return streamed([body], all, status);
  return new Response(body as Uint8Array<ArrayBuffer>, { status, headers: all });
}
