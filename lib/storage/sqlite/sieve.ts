/*
 * The signatures of catch-all mail, in blocks that a search reads in place of the mail. A block is a run of slots: a
 * position (8 bytes), a length (2 bytes) and a signature. The newest mails, too few for a block, are in none.
 */
import { haystackOf } from '../../query/matches';
import type { Database } from './database';
import { type Described, rowsAt, searchBodyAt, TEAM, toCopy, widestEnvelope } from './message-rows';
import { paddingFor } from './padding';
import { hasAll, signatureOf } from './signature';

export const MAILS_PER_BLOCK = 32;
export const SLOT_HEAD_BYTES = 10;

export interface Block {
  first: number;
  last: number;
  slots: Uint8Array;
}

/** All catch-all mail up to this position is in a block. */
export const siftedUpTo = (db: Database): number => db.number('SELECT last FROM sieve ORDER BY first DESC LIMIT 1');

export const sign = (mail: Described, body: string): Uint8Array =>
  signatureOf(haystackOf({ envelope: widestEnvelope(mail), digest: mail.digest, search: { body, ...mail.search } }));

function eachSlot(slots: Uint8Array, take: (position: number, start: number, length: number) => void): void {
  const view = new DataView(slots.buffer, slots.byteOffset, slots.length);
  for (let at = 0; at < slots.length;) {
    const length = view.getUint16(at + 8);
    take(view.getFloat64(at), at + SLOT_HEAD_BYTES, length);
    at += SLOT_HEAD_BYTES + length;
  }
}

function slot(position: number, signature: Uint8Array): Uint8Array {
  const bytes = Buffer.allocUnsafe(SLOT_HEAD_BYTES + signature.length);
  bytes.writeDoubleBE(position);
  bytes.writeUint16BE(signature.length, 8);
  bytes.set(signature, SLOT_HEAD_BYTES);
  return bytes;
}

function putBlock(db: Database, { first, last, slots }: Block): void {
  db.run('INSERT INTO sieve VALUES (?, ?, zeroblob(?), ?)', first, last, paddingFor(slots.length), slots);
}

type Signer = () => Uint8Array;

/**
 * The mails that wait for their block, each with the way to its signature: making them together is quicker, and no
 * mail waits for its own. One that is not known is made from its row.
 */
const waiting = new WeakMap<Database, Map<number, Signer | null>>();

const unsifted = (db: Database): number[] =>
  db.list<number>(
    'SELECT json_group_array(position ORDER BY position) FROM entries WHERE box = ? AND position > ?',
    TEAM,
    siftedUpTo(db),
  );

/** Call it for each new catch-all mail, once that has its entries. */
export function sift(db: Database, position: number, signer: Signer): void {
  const known = waiting.get(db) ?? new Map(unsifted(db).map((one): [number, Signer | null] => [one, null]));
  waiting.set(db, known.set(position, signer));
  if (known.size < MAILS_PER_BLOCK) return;
  // The file has the last word: a removal or a rollback changes who waits.
  const positions = unsifted(db);
  const lost = positions.filter((one) => !known.get(one));
  for (const row of rowsAt(db, lost)) known.set(row.position, () => sign(toCopy(row), searchBodyAt(db, row.position)));
  const slots = Buffer.concat(positions.map((one) => slot(one, known.get(one)?.() ?? new Uint8Array())));
  putBlock(db, { first: positions[0] ?? position, last: position, slots });
  known.clear();
}

/** Takes mails out of their blocks. */
export function unsift(db: Database, positions: number[]): void {
  const gone = new Set(positions);
  let done = Infinity;
  for (const position of positions.toSorted((a, b) => b - a)) {
    if (position >= done) continue;
    const block = db.get<Block>(
      'SELECT first, last, slots FROM sieve WHERE first <= ? ORDER BY first DESC LIMIT 1',
      position,
    );
    if (!block) return;
    if (position > block.last) continue;
    const kept: Uint8Array[] = [];
    eachSlot(block.slots, (one, start, length) => {
      if (!gone.has(one)) kept.push(block.slots.subarray(start - SLOT_HEAD_BYTES, start + length));
    });
    db.run('DELETE FROM sieve WHERE first = ?', block.first);
    if (kept.length) putBlock(db, { ...block, slots: Buffer.concat(kept) });
    done = block.first;
  }
}

/** The positions of the mails that may hold every needle. */
export function survivors(blocks: Block[], hashes: number[]): number[] {
  const positions: number[] = [];
  for (const { slots } of blocks) {
    eachSlot(slots, (position, start, length) => {
      if (hasAll(slots, start, length, hashes)) positions.push(position);
    });
  }
  return positions;
}
