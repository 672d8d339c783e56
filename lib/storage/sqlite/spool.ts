import { detachable } from '../../thread';
import type { Spool, Spooled } from '../spool';
import type { Tally } from '../storage';
import type { Spooling } from './add-writes';
import type { Database } from './database';
import { claimKey, TEAM } from './message-rows';
import type { Writer } from './writes';

/** A larger mail is read on another thread, and writing it twice would cost more than it saves. */
const MOST_BYTES = 32 << 10;
/** For this long after a mail has met another, more are taken to be coming. */
const BUSY_MS = 100;

interface Put {
  /** How many calls the writer had been given, this one included. */
  calls: number;
  /** Of the mail's box, once the mail is on disk. Null if it could not be written. */
  tally: Promise<Tally | null>;
}

export class SqliteSpool implements Spool {
  /** Mail that has yet to be added or dropped. */
  readonly #puts = new Map<string, Put>();
  readonly #leftovers: Set<string>;
  /** The leftovers that count as stored, and whose rows could not be written. */
  readonly #unfiled = new Set<string>();
  readonly #undropped = new Set<string>();
  /** Set while a mail that counts as stored has no rows yet. */
  #filing: Promise<void> | null = null;
  #busyUntil = 0;

  constructor(
    private readonly db: Database,
    private readonly writer: Writer,
  ) {
    this.#leftovers = new Set(db.list<string>('SELECT json_group_array(id) FROM spool'));
  }

  wants(size: number): boolean {
    const now = performance.now();
    if (this.#puts.size || this.#unfiled.size || this.writer.pending > (this.#filing ? 1 : 0))
      this.#busyUntil = now + BUSY_MS;
    return size <= MOST_BYTES && now >= this.#busyUntil;
  }

  put({ raw, ...mail }: Spooled): void {
    const owner = mail.claim ? claimKey(mail.claim.id) : TEAM;
    const written = this.writer.call('spool', [mail.id, JSON.stringify(mail), detachable(raw), owner]);
    this.writer.flush();
    this.#puts.set(mail.id, { calls: this.writer.calls, tally: written.catch(() => null) });
  }

  async drop(id: string): Promise<void> {
    const put = this.#puts.get(id);
    for (const ids of [this.#puts, this.#leftovers, this.#unfiled, this.#undropped]) ids.delete(id);
    // A disk that has just failed would only keep the sender waiting once more.
    if (put && !(await put.tally)) return void this.#undropped.add(id);
    await this.writer.call('unspool', [id]).catch(() => this.#undropped.add(id));
  }

  async leftovers(): Promise<Spooled[]> {
    for (const id of [...this.#undropped]) await this.drop(id);
    return [...this.#leftovers].flatMap((id) =>
      this.db
        .all<{ record: string; raw: Uint8Array }>('SELECT record, raw FROM spool WHERE id = ?', id)
        .map(({ record, raw }) => ({ ...(JSON.parse(record) as Omit<Spooled, 'raw'>), raw })),
    );
  }

  /**
   * Runs the write of a mail's rows. If the mail is in the spool and the write cannot be refused, this does not wait for
   * it. `hasRoom` may err towards no.
   */
  async add<Outcome>(
    id: string,
    hasRoom: (tally: Tally) => boolean,
    write: (spooled: Spooling) => Promise<Outcome>,
  ): Promise<Outcome | 'stored'> {
    const put = this.#puts.get(id);
    // Other mail waits for a spooled one, which came first and must be listed so.
    const ahead = put ?? [...this.#puts.values()].at(-1);
    const tally = ahead && (await ahead.tally);
    // It could take the room that was promised to another.
    if (!this.#leftovers.has(id)) this.check();
    // Any call since the tally was read may have taken the room.
    if (tally && put?.calls === this.writer.calls && hasRoom(tally)) {
      this.#puts.delete(id);
      this.#file(id, write('sure'));
      return 'stored';
    }
    const outcome = await write(put || this.#leftovers.has(id) ? 'perhaps' : 'no');
    this.#puts.delete(id);
    this.#unfiled.delete(id);
    return outcome;
  }

  /** Throws while a fault keeps a mail that counts as stored from being listed. */
  check(): void {
    if (this.#unfiled.size) throw new Error('Accepted mail is waiting in the spool');
  }

  /** A copy of a plain object, whose methods wait until all mail that counts as stored has its rows. */
  after<Store extends object>(store: Store): Store {
    const methods = Object.entries(store) as [string, (...args: unknown[]) => Promise<unknown>][];
    const waiting = methods.map(([name, method]) => [
      name,
      (...args: unknown[]) => (this.#filing ? this.#filing.then(() => method(...args)) : method(...args)),
    ]);
    return Object.fromEntries(waiting) as Store;
  }

  #file(id: string, write: Promise<unknown>): void {
    const filing = write
      .catch(() => {
        this.#leftovers.add(id);
        this.#unfiled.add(id);
      })
      .then(() => {
        if (this.#filing === filing) this.#filing = null;
      });
    this.#filing = filing;
  }
}
