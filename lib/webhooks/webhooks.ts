// All that the rest of Hourbox asks of webhooks.
import type { WebhookDelivery } from '../client/webhooks';
import type { Arrival, Outbox } from '../mailbox/outbox';
import type { Claim } from '../storage/storage';
import { History } from './history';
import { type Due, type Hook, TEAM, wants } from './hook';
import type { Queue } from './queue';
import { Registry } from './registry';
import { Sender, stands, type Verdict, type WebhookContext } from './sender';
import { StoredQueue } from './stored-queue';

export class Webhooks implements Outbox {
  readonly #registry: Registry;
  readonly #history: History;
  readonly #sender: Sender;
  readonly #queue: Queue;

  /** Unless a `queue` is given, it is kept in the store. */
  constructor(
    private readonly context: WebhookContext,
    queue?: Queue,
  ) {
    this.#registry = new Registry(context);
    this.#history = new History(context, this.#registry);
    this.#sender = new Sender(context, this.#registry, this.#history);
    this.#queue = queue ?? new StoredQueue(context, this.#registry, this.#sender);
  }

  async listensTo(claim: Claim | null): Promise<boolean> {
    return (await this.#registry.listening(claim?.id ?? TEAM)).length > 0;
  }

  async alongWith<Outcome extends string>(arrival: Arrival, store: () => Promise<Outcome>): Promise<Outcome> {
    const owner = arrival.claim?.id ?? TEAM;
    const hooks = (await this.#registry.listening(owner)).filter((hook) => wants(hook, arrival));
    if (!hooks.length) return store();
    const { id, keepUntil } = arrival.message;
    let storing: Promise<Outcome> | undefined;
    const storeOnce = (): Promise<Outcome> => (storing ??= store());
    await this.#queue.add(hooks, { owner, id, keepUntil }, async () => (await storeOnce()) === 'stored');
    return storeOnce();
  }

  async forget({ id }: Claim): Promise<void> {
    const hooks = await this.#registry.list(id);
    if (!hooks.length) return;
    await Promise.all(hooks.flatMap((hook) => [this.#queue.clear?.(hook), this.#history.remove(hook)]));
    await this.#registry.removeOwner(id);
  }

  /** Oldest first. One that has ended with a revoked link is removed on the way. */
  async list(owner: string): Promise<Hook[]> {
    const standing: Hook[] = [];
    for (const hook of await this.#registry.list(owner)) {
      if (await stands(this.context, hook)) standing.push(hook);
      else await this.remove(hook);
    }
    return standing;
  }

  /** Throws for a URL that may not be called, and past the limit. */
  async add(hook: Hook): Promise<void> {
    await this.#sender.guard?.checkUrl(new URL(hook.url));
    await this.list(hook.owner);
    await this.#registry.add(hook);
  }

  async remove(hook: Hook): Promise<void> {
    await this.#registry.remove(hook);
    await this.#history.remove(hook);
    // A long queue takes a while, and nothing in it can be sent any more.
    this.#queue
      .clear?.(hook)
      .catch((err: unknown) =>
        this.context.log.warn({ err }, "A deleted webhook's queue stays until its mail expires"),
      );
  }

  attemptsOf(hook: Hook): Promise<WebhookDelivery[]> {
    return this.#history.list(hook);
  }

  async test(hook: Hook): Promise<WebhookDelivery> {
    return this.#sender.test(hook).finally(() => this.#history.flush());
  }

  /** For a queue that another process reads. A Lambda is frozen when it returns, so the attempts are recorded first. */
  async attempt(dues: Due[]): Promise<PromiseSettledResult<Verdict>[]> {
    return Promise.allSettled(dues.map((due) => this.#sender.attempt(due))).finally(() => this.#history.flush());
  }

  /** Sends what is due, until `signal` aborts. */
  async run(signal: AbortSignal): Promise<void> {
    await this.#queue.run?.(signal);
    await this.#history.flush();
  }
}
