import type { Box, MessageRecord, Selection, StoredMessage, Walk } from '../storage';
import type { Added } from './add-writes';
import type { Listed } from './listed';
import { type Entry, TEAM } from './message-rows';
import { tallyOf } from './tallies';

/** The longest page of the API, and the mail that shows whether another follows. */
const MOST_MAILS = 251;
const MOST_UNSEEN = 20;

interface Known {
  /** Newest first. */
  newest: StoredMessage[];
  /** How many of them are kept. */
  length: number;
  /** How many have been added since it was last listed. */
  unseen: number;
  total: number;
  /** When the first mail of the box runs out, listed here or not. */
  until: number;
}

const isWholeTeam = (box: Box, { query, after }: Selection): boolean =>
  box.kind === 'team' && !query.length && after === undefined;

const isFirstPage = ({ limit, direction, past, skip }: Walk): boolean =>
  direction === 'older' && past === undefined && !skip && limit <= MOST_MAILS;

/**
 * The newest catch-all mail and the number of it all, which the Team page and suites that poll ask for again and again.
 * New mail is added to it, and any other write drops it. It does not answer while the outcome of a write is open, so it
 * never differs from the file.
 */
export class Front {
  #known: Known | null = null;
  /** Writes under way: those whose outcome is open, and those of mail that counts as stored. */
  #open = 0;
  #sure = 0;

  constructor(private readonly listed: Listed) {}

  /** Null when the file has to be asked. */
  list(box: Box, selection: Selection, walk: Walk): StoredMessage[] | null {
    const known = this.#knownFor(box, selection);
    if (!known || !isFirstPage(walk) || walk.limit > known.length) return null;
    known.unseen = 0;
    return known.newest.slice(0, walk.limit);
  }

  /** The same. */
  count(box: Box, selection: Selection): number | null {
    return this.#knownFor(box, selection)?.total ?? null;
  }

  /** Reads what `list` lacks to answer this, if it is of the kind that it answers. */
  fill(box: Box, selection: Selection, walk: Walk): void {
    if (this.#open || this.#sure || !isWholeTeam(box, selection) || !isFirstPage(walk)) return;
    if (!this.#known || this.#known.length < walk.limit) this.#known = this.#read(walk.limit);
  }

  /** For the write of a catch-all mail. */
  async adding(mail: MessageRecord, position: number, write: Promise<Added>): Promise<Added> {
    this.#open++;
    try {
      const outcome = await this.#unlessFailed(write);
      if (outcome === 'stored') this.#add(mail, position);
      return outcome;
    } finally {
      this.#open--;
    }
  }

  /** For one that counts as stored already. */
  added(mail: MessageRecord, position: number, write: Promise<Added>): Promise<Added> {
    this.#add(mail, position);
    this.#sure++;
    return this.#unlessFailed(write).finally(() => this.#sure--);
  }

  /** For every other write that changes or removes mail. */
  changing<Result>(write: Promise<Result>): Promise<Result> {
    this.#known = null;
    this.#open++;
    return write.finally(() => this.#open--);
  }

  #knownFor(box: Box, selection: Selection): Known | null {
    const known = this.#open || !isWholeTeam(box, selection) ? null : this.#known;
    return known && selection.now < known.until ? known : null;
  }

  #unlessFailed(write: Promise<Added>): Promise<Added> {
    return write.catch((error: unknown) => {
      this.#known = null;
      throw error;
    });
  }

  #add({ id, receivedAt, keepUntil, size, envelope, verdicts, digest, tags }: MessageRecord, at: number): void {
    const known = this.#known;
    if (!known) return;
    // Nobody is looking, and keeping each mail for a while would fill the heap with what is slow to be collected.
    const isUnwatched = ++known.unseen > MOST_UNSEEN;
    if (isUnwatched || Number(known.newest[0]?.position) > at) return void (this.#known = null);
    const mail = { id, receivedAt, keepUntil, size, envelope, verdicts, digest, tags, read: false, position: `${at}` };
    if (known.newest.unshift(mail) > known.length) known.newest.pop();
    known.total++;
    known.until = Math.min(known.until, keepUntil);
  }

  #read(length: number): Known {
    const { db } = this.listed;
    const entries = db.list<Entry>(
      `SELECT json_group_array(json_array(position, read) ORDER BY position DESC)
       FROM (SELECT position, read FROM entries WHERE box = ? ORDER BY position DESC LIMIT ?)`,
      TEAM,
      length,
    );
    const until = db.number('SELECT min(keepUntil) FROM messages INDEXED BY catchAllByEnd WHERE weight IS NOT NULL');
    const { total } = tallyOf(db, TEAM);
    const newest = this.listed.messagesOf({ kind: 'team' }, entries);
    return { newest, length, unseen: 0, total, until: total ? until : Infinity };
  }
}
