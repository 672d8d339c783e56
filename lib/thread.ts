import { setImmediate as nextTurn } from 'node:timers/promises';
import { type TransferListItem, Worker, type WorkerOptions } from 'node:worker_threads';
import { codeOf, messageOf } from './errors';

/** A worker is sent an array of these: waking a thread costs more than most calls do. */
export interface Call {
  id: number;
  method: string;
  args: unknown[];
}

/** A worker answers with an array of these. */
export type Reply = { id: number; value: unknown } | { id: number; fault: { message: string; code: unknown } };

export const faultReply = (id: number, error: unknown): Reply => ({
  id,
  fault: { message: messageOf(error), code: codeOf(error) },
});

/** Bytes in a buffer of their own. Sending a view to a thread would copy all of the buffer behind it. */
export const detachable = (bytes: Uint8Array): Uint8Array<ArrayBuffer> => new Uint8Array(bytes);

const COPY_BYTES = 1 << 20;

/** A copy to hand over to a thread, made in pieces that each leave the event loop free. */
export async function copyOf(raw: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  if (raw.length <= COPY_BYTES) return detachable(raw);
  const copy = new Uint8Array(raw.length);
  for (let at = 0; at < raw.length; at += COPY_BYTES) {
    await nextTurn();
    copy.set(raw.subarray(at, at + COPY_BYTES), at);
  }
  return copy;
}

/** A busy turn of the event loop sends its calls in several batches, so that the worker need not idle until its end. */
const CALLS_PER_BATCH = 2;

type Methods<T> = { [Name in keyof T]: (...args: never[]) => unknown };

interface Running {
  worker: Worker;
  pending: Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>;
  /** Calls not yet sent. */
  outbox: Call[];
  transfers: TransferListItem[];
}

export interface ThreadOptions extends WorkerOptions {
  /** It is stopped when it has had no work for this long, which returns its memory. */
  idleMs?: number;
}

/** Calls the methods of `T` on a worker thread, which starts on first use and again after it has ended. */
export class Thread<T extends Methods<T>> {
  #running?: Running;
  #lastId = 0;

  constructor(
    private readonly script: URL,
    private readonly options: ThreadOptions = {},
  ) {}

  call<Name extends keyof T & string>(
    method: Name,
    args: Parameters<T[Name]>,
    transfer: TransferListItem[] = [],
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    const { pending, outbox, transfers } = (this.#running ??= this.#start());
    const id = ++this.#lastId;
    transfers.push(...transfer);
    if (outbox.push({ id, method, args }) === 1) setImmediate(this.flush);
    else if (outbox.length === CALLS_PER_BATCH) this.flush();
    return new Promise((resolve, reject) => pending.set(id, { resolve: resolve as (value: unknown) => void, reject }));
  }

  /** Sends the calls that would otherwise wait for the end of this turn. */
  readonly flush = (): void => {
    const running = this.#running;
    if (running?.outbox.length) running.worker.postMessage(running.outbox.splice(0), running.transfers.splice(0));
  };

  /** How many calls have been made. */
  get calls(): number {
    return this.#lastId;
  }

  /** How many of them have no answer yet. */
  get pending(): number {
    return this.#running?.pending.size ?? 0;
  }

  /** So that the first call need not wait for it. */
  start(): void {
    this.#running ??= this.#start();
  }

  /** Calls still pending reject. */
  async stop(): Promise<void> {
    const worker = this.#running?.worker;
    this.#running = undefined;
    await worker?.terminate();
  }

  #start(): Running {
    const running: Running = {
      worker: new Worker(this.script, this.options),
      pending: new Map(),
      outbox: [],
      transfers: [],
    };
    const { idleMs } = this.options;
    const stopIfIdle = (): void => {
      if (this.#running === running && !running.pending.size) void this.stop();
    };
    const idle = idleMs ? setTimeout(stopIfIdle, idleMs).unref() : undefined;
    const fail = (error: unknown): void => {
      clearTimeout(idle);
      if (this.#running === running) this.#running = undefined;
      running.pending.forEach((call) => call.reject(error));
      running.pending.clear();
    };
    running.worker.on('error', fail).on('exit', () => fail(new Error('The worker thread stopped')));
    running.worker.on('message', (replies: Reply[]) => {
      idle?.refresh();
      for (const reply of replies) {
        const call = running.pending.get(reply.id);
        running.pending.delete(reply.id);
        if ('value' in reply) call?.resolve(reply.value);
        else call?.reject(Object.assign(new Error(reply.fault.message), { code: reply.fault.code }));
      }
    });
    return running;
  }
}
