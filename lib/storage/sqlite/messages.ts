import { type Box, boxKey, type MessageStore, type Selection, type StoredMessage, type Walk } from '../storage';
import { adds } from './adds';
import type { Bodies } from './bodies';
import { count, EXPIRED } from './counts';
import type { Database } from './database';
import { Front } from './front';
import { Listed } from './listed';
import { claimKey, type Entry, findEntry, TEAM } from './message-rows';
import { scan, WHOLE } from './scan';
import type { SqliteSpool } from './spool';
import { TagCounts } from './tag-counts';
import { tallyOf } from './tallies';
import type { Writer } from './writes';

export interface SqliteMessages extends MessageStore {
  sweep(now: number): Promise<void>;
}

/** Each write of a long job is given about this many mails, if there are that many. */
const MAILS_PER_PIECE = 1000;
const EVERYTHING: Selection = { now: -Infinity, query: [] };

export function messageStore(db: Database, writer: Writer, bodies: Bodies, spool: SqliteSpool): SqliteMessages {
  const listed = new Listed(db);
  const tagCounts = new TagCounts(listed);
  const front = new Front(listed);
  const change: Writer['call'] = (method, args) => front.changing(writer.call(method, args));
  const messageAt = (box: Box, entry: Entry | null): StoredMessage | null =>
    entry && (listed.messagesOf(box, [entry])[0] ?? null);

  function forget(positions: number[]): void {
    listed.forget(positions);
    tagCounts.forget(positions);
  }

  async function find(box: Box, selection: Selection, walk: Walk, signal?: AbortSignal): Promise<StoredMessage[]> {
    const found: StoredMessage[] = [];
    let skip = walk.skip ?? 0;
    for await (const entries of scan(listed, box, selection, walk, signal)) {
      const wanted = entries.slice(skip);
      skip = Math.max(0, skip - entries.length);
      while (wanted.length && found.length < walk.limit) {
        found.push(...listed.messagesOf(box, wanted.splice(0, walk.limit - found.length)));
      }
      if (found.length >= walk.limit) break;
    }
    return found;
  }

  /** Newest first: that mail lies at the file's end, which is cut off with no page to move. */
  async function* piecesOf(box: Box, selection: Selection): AsyncGenerator<number[]> {
    let positions: number[] = [];
    for await (const entries of scan(listed, box, selection, WHOLE)) {
      positions.push(...entries.map(([position]) => position));
      if (positions.length < MAILS_PER_PIECE) continue;
      yield positions;
      positions = [];
    }
    if (positions.length) yield positions;
  }

  async function removeAt(box: string, positions: number[]): Promise<number> {
    let total = 0;
    for (let left = positions; left.length;) {
      const { done, removed } = await change('removePiece', [box, left]);
      forget(removed);
      total += removed.length;
      left = left.slice(done);
    }
    return total;
  }

  async function removeAll(box: Box, selection: Selection): Promise<number> {
    let total = 0;
    for await (const positions of piecesOf(box, selection)) total += await removeAt(boxKey(box), positions);
    await bodies.shredLoose();
    return total;
  }

  async function drop(id: string): Promise<void> {
    await removeAll({ kind: 'claim', id }, EVERYTHING);
    await writer.call('forgetTally', [claimKey(id)]);
  }

  const inFile = spool.after<SqliteMessages>({
    ...adds({ db, writer, bodies, spool, front }),
    async list(box, selection, walk, signal) {
      front.fill(box, selection, walk);
      return front.list(box, selection, walk) ?? find(box, selection, walk, signal);
    },
    count: (box, selection, signal) => count(listed, box, selection, signal),
    countTags: (now) => tagCounts.at(now),
    get: async (box, id) => messageAt(box, findEntry(db, boxKey(box), id)),
    async read(box, id, range) {
      const find = (): number | undefined => findEntry(db, boxKey(box), id)?.[0];
      const position = find();
      const copy = position === undefined ? null : listed.copiesAt([position]).get(position);
      return copy ? bodies.read(copy, range, () => find() === position) : null;
    },
    setRead: async (box, id, read) => messageAt(box, await change('setRead', [boxKey(box), id, read])),
    async setAllRead(box, selection, read) {
      const others = { ...selection, query: [...selection.query, { field: 'read', value: !read } as const] };
      for await (const positions of piecesOf(box, others)) await change('markPiece', [boxKey(box), positions, read]);
    },
    async setTags(box, id, tags) {
      const entry = await change('setTags', [boxKey(box), id, tags]);
      if (entry) forget([entry[0]]);
      return messageAt(box, entry);
    },
    async remove(box, id) {
      forget(await change('remove', [boxKey(box), id]));
      await bodies.shredLoose();
    },
    removeAll,
    drop,
    tally: async (claimId) => tallyOf(db, claimKey(claimId)),
    async sweep(now) {
      const expired = `SELECT json_group_array(position) FROM (SELECT position FROM ${EXPIRED} ORDER BY keepUntil DESC LIMIT ?)`;
      while (await removeAt(TEAM, db.list<number>(expired, now, MAILS_PER_PIECE)));
      // A box is still here at this point only if a crash came between a late delivery and its taking back.
      for (const box of db.list<string>('SELECT json_group_array(box) FROM tallies WHERE keepUntil <= ?', now)) {
        await drop(box.slice(claimKey('').length));
      }
      await bodies.shredLoose();
    },
  });

  return {
    ...inFile,
    async list(box, selection, walk, signal) {
      signal?.throwIfAborted();
      return front.list(box, selection, walk) ?? inFile.list(box, selection, walk, signal);
    },
    async count(box, selection, signal) {
      signal?.throwIfAborted();
      return front.count(box, selection) ?? inFile.count(box, selection, signal);
    },
  };
}
