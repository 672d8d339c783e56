import type { Call, Thread } from '../../thread';
import { add, addCatchAll, type Arrival } from './add-writes';
import * as changeWrites from './change-writes';
import { shred, stageChunk } from './chunks';
import * as claimWrites from './claim-writes';
import type { Database } from './database';
import * as recordWrites from './record-writes';
import * as removeWrites from './remove-writes';
import * as spoolWrites from './spool-writes';

/** Every write. Each runs on the writer's thread inside a transaction, and may be run again after a rollback. */
export const WRITES = {
  ...claimWrites,
  ...changeWrites,
  ...recordWrites,
  ...removeWrites,
  ...spoolWrites,
  add,
  addCatchAll,
  stageChunk,
  shred,
};

export type Write = keyof typeof WRITES;

/** Each is a piece of a long job. They take turns with the other writes, which so wait for one piece at most. */
export const PIECES = new Set<string>(['stageChunk', 'markPiece', 'removePiece', 'shred'] satisfies Write[]);

/** These remove what must leave no trace, so the log is emptied soon after them. */
export const ERASURES = new Set<string>(['remove', 'removePiece', 'shred', 'setTags', 'unspool'] satisfies Write[]);

/** The mail that a call stores, if it is of that kind. */
export const arrivalOf = ({ method, args }: Call): Arrival | null =>
  method === 'add' || method === 'addCatchAll' ? (args[1] as Arrival) : null;

/** What the writer does between transactions. */
export interface Upkeep {
  /** Throws unless a write would succeed now. */
  probe(): void;
  /** Empties the write-ahead log, which still holds the pages of whatever was removed. False if a reader is using it. */
  scrub(): boolean;
  close(): void;
}

type Remote<T> = {
  [Name in keyof T]: T[Name] extends (db: Database, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

export type Writer = Thread<Remote<typeof WRITES> & Upkeep>;
