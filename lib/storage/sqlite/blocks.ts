import type { Database } from './database';
import { LIST } from './message-rows';
import type { Block } from './sieve';

/** The signatures of about 24,000 usual mails. */
const REMEMBERED_BYTES = 16 << 20;

/**
 * Reads the sieve's blocks, and keeps the newest: reading one takes many times as long as sifting it. A block only ever
 * loses slots, and a slot too many does no harm, so a kept one is never wrong.
 */
export class Blocks {
  readonly #known = new Map<number, Uint8Array>();
  #bytes = 0;
  /** Blocks up to here are not kept. Keeping the last used would keep none that the next long search needs first. */
  #floor = -1;

  constructor(private readonly db: Database) {}

  /** The next blocks of a walk that has come to a position: the one that it lies in, and on from there. */
  from(position: number, older: boolean, limit: number): Block[] {
    const next = older
      ? 'first <= ? ORDER BY first DESC'
      : 'first >= (SELECT coalesce(max(first), 0) FROM sieve WHERE first <= ?) ORDER BY first';
    const spans = this.db.list<[first: number, last: number]>(
      `SELECT json_group_array(json_array(first, last)) FROM (SELECT first, last FROM sieve WHERE ${next} LIMIT ?)`,
      position,
      limit,
    );
    const blocks: Block[] = [];
    const missing: number[] = [];
    for (const [first, last] of spans) {
      const slots = this.#known.get(first);
      if (slots) blocks.push({ first, last, slots });
      else missing.push(first);
    }
    const sql = `SELECT first, last, slots FROM sieve WHERE first IN ${LIST}`;
    for (const block of missing.length ? this.db.all<Block>(sql, JSON.stringify(missing)) : []) {
      blocks.push(block);
      this.#keep(block);
    }
    return blocks.sort((a, b) => (older ? b.first - a.first : a.first - b.first));
  }

  #keep({ first, slots }: Block): void {
    if (first <= this.#floor) return;
    this.#known.set(first, slots);
    this.#bytes += slots.length;
    if (this.#bytes <= REMEMBERED_BYTES) return;
    for (const [oldest, { length }] of [...this.#known].sort(([a], [b]) => a - b)) {
      // A tenth goes at once, so that this is seldom done.
      if (this.#bytes <= 0.9 * REMEMBERED_BYTES) break;
      this.#known.delete(oldest);
      this.#bytes -= length;
      this.#floor = oldest;
    }
  }
}
