import { setTimeout as sleep } from 'node:timers/promises';
import { isHourboxError } from '../errors';
import type { Spooled } from '../storage/spool';
import type { Context } from './context';
import { deliverSpooled } from './deliver';
import { mailboxFull } from './gate';

const RETRY_MS = 1000;

/** Delivers the mail that a crash or a fault has left in the spool. One that finds no room stays there. */
export class Leftovers {
  /** Those whose fault has been logged. */
  readonly #failed = new Set<string>();

  constructor(private readonly context: Context) {}

  /** Never rejects. */
  async deliverAll(): Promise<void> {
    const { storage, log } = this.context;
    const complain = (id: string, err: unknown): void => {
      if (!this.#failed.has(id)) log.error({ id, err }, 'Mail in the spool is not stored yet, and will be tried again');
      this.#failed.add(id);
    };
    for (const mail of (await storage.spool?.leftovers().catch((err: unknown) => complain('', err))) ?? []) {
      await this.#deliver(mail).catch((err: unknown) => complain(mail.id, err));
    }
  }

  /** Resolves when the last try has ended. */
  async retryUntil(signal: AbortSignal): Promise<void> {
    const goesOn = (): Promise<boolean> => sleep(RETRY_MS, true, { signal }).catch(() => false);
    while (this.context.storage.spool && (await goesOn())) await this.deliverAll();
  }

  async #deliver(mail: Spooled): Promise<void> {
    const { id } = mail;
    const { storage, log } = this.context;
    try {
      const { stored, full } = await deliverSpooled(this.context, mail);
      if (full) throw mailboxFull();
      log.info({ id, mailboxes: stored }, 'Mail was delivered from the spool');
    } catch (error) {
      if (!isHourboxError(error) || error.code !== 'blocked') throw error;
    }
    this.#failed.delete(id);
    await storage.spool?.drop(id);
  }
}
