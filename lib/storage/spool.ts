import type { Addressee, Claim, Envelope, Verdicts } from './storage';

/** A mail as it came in, before it has been read, and where its one copy goes. */
export interface Spooled {
  id: string;
  receivedAt: number;
  /** Null for catch-all mail. */
  claim: Claim | null;
  addressees: Addressee[];
  envelope: Envelope;
  verdicts: Verdicts | null;
  /** The sending server's address, for mail from outside. */
  client?: string;
  raw: Uint8Array;
}

/**
 * Lets a store wait for its disk while the mail is still being read. A spooled mail is durable, so adding it can resolve
 * before its rows are written. Every later call sees it all the same. Storing it takes it out of the spool.
 */
export interface Spool {
  /** Whether a mail of this size would gain by it now. It would not among others, which share one fsync. */
  wants(size: number): boolean;
  /** Starts the write. The mail must then be added, or dropped. */
  put(mail: Spooled): void;
  /** Never rejects. If the disk fails, it is tried again by `leftovers`. */
  drop(id: string): Promise<void>;
  /** What a crash or a fault has kept from being stored. Each must be dropped once it is dealt with. */
  leftovers(): Promise<Spooled[]>;
}
