import type { Addressee, NewMessage, Quota } from '../storage';
import { fasten } from './chunks';
import type { Database } from './database';
import { addressKey, type Described, findEntry, TEAM } from './message-rows';
import { pack } from './packing';
import { paddingFor } from './padding';
import { sift, sign, SLOT_HEAD_BYTES } from './sieve';
import { signatureBytes } from './signature';
import { unspool } from './spool-writes';
import { tallyNew } from './tallies';
import { putTerms, termsOf } from './terms';

/** Whether a mail is in the spool, which it leaves as it is stored. A `sure` one is durable, and counts as stored already. */
export type Spooling = 'no' | 'perhaps' | 'sure';

/** In place of `raw` it has a small mail's bytes, or the number of a large one's body. */
export interface Arrival extends Omit<NewMessage, 'raw'> {
  bytes: Uint8Array | number;
  spooled?: Spooling;
}

/** All that a mail's rows hold. */
interface Prepared {
  mail: Arrival;
  record: string;
  packed: Uint8Array;
  padding: number;
  terms: number[];
  /** For catch-all mail alone. */
  signature: (() => Uint8Array) | null;
  /** Its size, or what it takes of the file if that is more: a mail of 100 bytes takes twenty times that. */
  weight: number;
}

/** What is reckoned for a row of an index, or for an entry in a box besides the box's name, in half-empty pages. */
const INDEX_BYTES = 60;
/** An entry is in its table and in up to three indexes. */
const ROWS_PER_ENTRY = 4;
/** Each page has a link and a line in the file's map of pages, and each chunk its padding. */
const WITH_PAGES = 1.02;

/** `owner` is a claim's box or the team's. */
export function prepare(owner: string, addressees: Addressee[], mail: Arrival): Prepared {
  const { envelope, verdicts, digest, tags, size, bytes } = mail;
  const { body, ...search } = mail.search;
  const described: Described = { envelope, verdicts, digest, tags, addressees, search };
  const record = JSON.stringify(described);
  const isInline = typeof bytes !== 'number';
  const packed = pack(body, isInline ? bytes : null);
  const recordBytes = Buffer.byteLength(record);
  const content = recordBytes + packed.length;
  const padding = paddingFor(content);
  const terms = termsOf(owner, described);
  const signature = owner === TEAM ? () => sign(described, body) : null;
  const slot = signature ? SLOT_HEAD_BYTES + signatureBytes(recordBytes + Buffer.byteLength(body)) : 0;
  const entries = [owner, ...addressees.map(addressKey)].reduce(
    (sum, box) => sum + ROWS_PER_ENTRY * (INDEX_BYTES + 2 * Buffer.byteLength(box)),
    0,
  );
  const indexes = entries + INDEX_BYTES * (terms.length + 4) + slot;
  const weight = Math.max(size, Math.ceil(WITH_PAGES * (padding + content + (isInline ? 0 : size))) + indexes);
  return { mail, record, packed, padding, terms, signature, weight };
}

/** Writes all but the tally. `entries` are the mail's boxes, each with whether it is read there. */
export function insert(db: Database, position: number, prepared: Prepared, entries: [string, number][]): void {
  const { mail, record, packed, padding, terms, signature, weight } = prepared;
  const { id, receivedAt, keepUntil, size, digest, tags, bytes, spooled = 'no' } = mail;
  const body = typeof bytes === 'number' ? bytes : null;
  // First, so that the mail's rows take the pages that this frees.
  if (spooled !== 'no') unspool(db, id);
  db.run(
    'INSERT INTO messages VALUES (?, ?, ?, ?, ?, ?, ?, zeroblob(?), ?, ?)',
    position,
    id,
    receivedAt,
    keepUntil,
    size,
    signature && weight,
    body,
    padding,
    record,
    packed,
  );
  if (body !== null) fasten(db, body);
  const has = [digest.code, digest.actionLink, digest.attachmentCount, digest.inlineCount, tags.length];
  const columns = [keepUntil, receivedAt, size, ...has.map((value) => (value ? 1 : 0))];
  for (const [box, read] of entries) {
    db.run('INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)', box, position, read, ...columns);
  }
  putTerms(db, position, terms);
  if (signature) sift(db, position, signature);
}

export function add(db: Database, box: string, mail: Arrival, position: number, quota: Quota): 'stored' | 'full' {
  if (findEntry(db, box, mail.id)) return 'stored';
  if (!tallyNew(db, box, mail.size, mail.keepUntil, quota)) return 'full';
  insert(db, position, prepare(box, [], mail), [[box, 0]]);
  return 'stored';
}

/** `there` is for a mail that had been stored before. */
export type Added = 'stored' | 'there' | 'full';

export function addCatchAll(
  db: Database,
  addressees: Addressee[],
  mail: Arrival,
  position: number,
  maxBytes: number,
): Added {
  if (findEntry(db, TEAM, mail.id)) return 'there';
  const prepared = prepare(TEAM, addressees, mail);
  if (!tallyNew(db, TEAM, prepared.weight, null, { messages: Infinity, bytes: maxBytes })) return 'full';
  const entries = [TEAM, ...addressees.map(addressKey)].map((box): [string, number] => [box, 0]);
  insert(db, position, prepared, entries);
  return 'stored';
}
