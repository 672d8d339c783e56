import type { Digest, Envelope, SearchText } from '../message/types';
import type { Query } from '../query/conditions';
import type { RecordStore } from './records';
import type { Spool } from './spool';

export type { Envelope };

/*
 * What holds for every adapter:
 * - Times are epoch milliseconds. No adapter hides a row because its time has passed, except where a method takes
 *   `now`: the rules check the clock.
 * - A write resolves once it is durable. A fault rejects, and the same call may then be made again.
 * - A missing thing is `null`, and removing one is no error.
 */

/** One tenancy of an address. Mail, grants and shares belong to its `id`, so a later owner never sees them. */
export interface Claim {
  id: string;
  address: string;
  createdAt: number;
  expiresAt: number;
  /** The latest that `expiresAt` can become. */
  maxExpiresAt: number;
  /** Until then, only `owners` may claim the name again. Never before `expiresAt`. */
  heldUntil: number;
  /** Hashes of the credentials that made the claim. */
  owners: string[];
  /** Starts at 0 and rises with each update. */
  revision: number;
}

export interface ClaimStore {
  get(address: string): Promise<Claim | null>;
  /**
   * Takes the address in one conditional write: if no claim has it, or only the one that `replacing` names, at that
   * revision. A replaced claim stays in `ended` until it is retired.
   */
  create(claim: Claim, replacing: Claim | null): Promise<boolean>;
  /** Writes `claim` if the stored one has the same id and the revision before it. */
  update(claim: Claim): Promise<boolean>;
  /** Claims with `expiresAt <= now` that are not retired yet, found by an index. May lag behind a write. */
  ended(now: number, limit: number): Promise<Claim[]>;
  /** Marks an ended claim as emptied: it leaves `ended`, and `get` still has it, for the hold. */
  retire(claim: Claim): Promise<void>;
}

/** Lets the holder of one secret, a token or a browser's cookie, into one claim. */
export interface Grant {
  /** Hash of the secret. */
  holder: string;
  claimId: string;
  address: string;
  /** The share that the holder came in by; null for whoever made the claim. */
  shareId: string | null;
  keepUntil: number;
}

export interface Share {
  id: string;
  claimId: string;
  address: string;
  secretHash: string;
  label: string;
  createdAt: number;
  keepUntil: number;
}

export interface AccessStore {
  /** Replaces the holder's earlier grant on the same claim. */
  putGrant(grant: Grant): Promise<void>;
  getGrant(holder: string, claimId: string): Promise<Grant | null>;
  listGrants(holder: string): Promise<Grant[]>;
  putShare(share: Share): Promise<void>;
  getShare(claimId: string, id: string): Promise<Share | null>;
  findShare(secretHash: string): Promise<Share | null>;
  /** Oldest first. */
  listShares(claimId: string): Promise<Share[]>;
  removeShare(claimId: string, id: string): Promise<void>;
  /** Removes every grant and share of a claim. */
  removeAll(claimId: string): Promise<void>;
}

/** A list of mail: a claim's, one catch-all address's, or all catch-all mail. */
export type Box = { kind: 'claim'; id: string } | { kind: 'address'; address: string } | { kind: 'team' };

/** A box as one string, the same for equal boxes and for no others. */
export function boxKey(box: Box): string {
  if (box.kind === 'claim') return `claim:${box.id}`;
  return box.kind === 'address' ? `address:${box.address}` : 'team';
}

export type Verdicts = Record<'spf' | 'dkim' | 'dmarc' | 'spam' | 'virus', string>;

export interface MessageRecord {
  /** From `message-id.ts`: it sorts by `receivedAt`, and `timeOf` reads that time from it. */
  id: string;
  receivedAt: number;
  /** After this the mail is no longer listed or counted. For a claim's mail, its `maxExpiresAt`. */
  keepUntil: number;
  size: number;
  envelope: Envelope;
  verdicts: Verdicts | null;
  digest: Digest;
  /** They belong to the stored copy, so all the boxes of a catch-all mail show the same. */
  tags: string[];
}

export interface NewMessage extends MessageRecord {
  search: SearchText;
  raw: Uint8Array;
}

export interface StoredMessage extends MessageRecord {
  read: boolean;
  /** Its place in the box's order, for `Walk.past`. Means something to the adapter alone. */
  position: string;
}

/** A catch-all address, and those envelope recipients that reach it. */
export interface Addressee {
  address: string;
  to: string[];
}

/** The mails of a box that `matches` accepts for the query, and whose `keepUntil` is after `now`. */
export interface Selection {
  now: number;
  query: Query;
  /** A mail's id: only those later in the box's order. Where the box lacks that mail, those with a greater id. */
  after?: string;
}

export interface Walk {
  limit: number;
  /** `older` walks from the newest mail back, `newer` from the oldest on. Items come in the order walked. */
  direction: 'older' | 'newer';
  /** Start just past this position, which need not exist any more. */
  past?: string;
  /** Leave out this many matches first. */
  skip?: number;
}

/** Bytes from `start`, and before `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface Tally {
  total: number;
  unread: number;
  bytes: number;
  /** Differs after any change to the box's mail, and never comes back to an earlier value. */
  version: number;
}

export interface Quota {
  messages: number;
  bytes: number;
}

export interface Download {
  /** `raw` or an attachment's index: which part of the message this is. */
  part: string;
  /** Null for `raw`, which the store has already. */
  bytes: Uint8Array | null;
  contentType: string;
  contentDisposition: string;
}

/**
 * However much mail a call has to go through, other calls get their turn meanwhile. One that takes a `signal` stops
 * soon after it aborts, and rejects with its reason.
 */
export interface MessageStore {
  /**
   * Stores a claim's own copy of a mail, unless that would pass the quota, however many calls race.
   * Adding an id that is already there changes nothing and counts as stored.
   */
  add(claimId: string, message: NewMessage, quota: Quota): Promise<'stored' | 'full'>;
  /**
   * Stores a mail once in the team box, and under the same id in each addressee's box, unless catch-all mail would then
   * take more than `maxBytes`, which may be infinite. A mail counts for at least its size. Safe to repeat.
   */
  addCatchAll(addressees: Addressee[], message: NewMessage, maxBytes: number): Promise<'stored' | 'full'>;
  /** Returns fewer than `limit` only when no more match. */
  list(box: Box, selection: Selection, walk: Walk, signal?: AbortSignal): Promise<StoredMessage[]>;
  /** Quick for the whole of the team box, however much it holds. */
  count(box: Box, selection: Selection, signal?: AbortSignal): Promise<number>;
  /** Each tag that catch-all mail has, in one of its spellings, with the number of mails. */
  countTags(now: number): Promise<Map<string, number>>;
  get(box: Box, id: string): Promise<StoredMessage | null>;
  /**
   * The bytes as they were added, in pieces of at most a megabyte, each fetched only when it is asked for. A caller that
   * stops early holds nothing up. Iterating throws if the mail is removed on the way.
   */
  read(box: Box, id: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array> | null>;
  /** Read state belongs to the box's own entry. Null when there is no such mail. */
  setRead(box: Box, id: string, read: boolean): Promise<StoredMessage | null>;
  setAllRead(box: Box, selection: Selection, read: boolean): Promise<void>;
  /** Null when there is no such mail. */
  setTags(box: Box, id: string, tags: string[]): Promise<StoredMessage | null>;
  /**
   * Removing from the team box removes the mail for every addressee. Removing from an address's box leaves the others
   * whole; the team's entry and the bytes go with the last addressee.
   */
  remove(box: Box, id: string): Promise<void>;
  /** Removes what is selected as `remove` would, leaving mail that arrives meanwhile. Resolves with how many. */
  removeAll(box: Box, selection: Selection): Promise<number>;
  /** Clears an ended claim's box and forgets its tally. */
  drop(claimId: string): Promise<void>;
  tally(claimId: string): Promise<Tally>;
  /** A short-lived URL that serves the download, where the store can. What it stages is removed with the mail. */
  offload?(box: Box, id: string, download: Download): Promise<string>;
}

export interface Usage {
  /** Live claims. */
  mailboxes: number;
  /** All that the store holds, which on shared storage may be half a minute behind. */
  bytes: number;
  /** Null where there is no cap. */
  maxBytes: number | null;
  catchAllBytes: number;
  /** There was too much to count it all. */
  partial: boolean;
}

export interface Storage {
  claims: ClaimStore;
  access: AccessStore;
  messages: MessageStore;
  records: RecordStore;
  /** Only where this process waits for a disk. */
  spool?: Spool;
  /** True when other processes write too, so that a waiter has to look again by itself. */
  readonly shared: boolean;
  /** Adds to a counter, one unless given, atomically across processes, and returns its new value. */
  count(key: string, keepUntil: number, amount?: number): Promise<number>;
  /**
   * Removes what has outlived its time: catch-all mail, counters, records, and retired claims whose hold is over. Leaves no
   * trace of anything removed so far. Safe to run twice, and at once from two processes. Once `signal` aborts, it may
   * resolve early and leave the rest to the next sweep.
   */
  sweep(now: number, signal?: AbortSignal): Promise<void>;
  usage(now: number): Promise<Usage>;
  /** Rejects when the store cannot serve, or holds a newer format than this release knows. */
  check(): Promise<void>;
  close(): Promise<void>;
}
