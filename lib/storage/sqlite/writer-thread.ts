// The one connection that writes. It has a thread to itself because a commit waits for the disk.
import { statSync } from 'node:fs';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../errors';
import { type Call, faultReply, type Reply } from '../../thread';
import { CHUNK_BYTES } from './chunks';
import { BUSY_MS, Database } from './database';
import { LogRoom } from './log-room';
import { PAGE_BYTES } from './padding';
import { arrivalOf, ERASURES, PIECES, type Upkeep, type Write, WRITES } from './writes';

const MAX_GROUP = 256;
/** Removed mail leaves the write-ahead log this soon. Waiting lets one checkpoint serve many removals. */
const SCRUB_DELAY_MS = 200;
const SCRUB: Call = { id: 0, method: 'scrub', args: [] };
/** How long a scrub waits for a reader, while no write can run: enough for the server's own, and not for a backup. */
const SCRUB_WAIT_MS = 10;
/** A longer log lets one checkpoint write each page of an index once for many mails, but every write waits for it. */
const LOG_BYTES = 6 << 20;
/** Anyone may ask for the health, so a commit as recent as this answers for it. */
const HEALTH_MS = 1000;

if (!parentPort) throw new Error('This file runs as a worker thread');
const port = parentPort;
const path = workerData as string;
const db = new Database(path);
db.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY');
db.exec(`PRAGMA wal_autocheckpoint = ${LOG_BYTES / PAGE_BYTES}; PRAGMA journal_size_limit = ${2 * LOG_BYTES}`);

const logRoom = new LogRoom(`${path}-wal`, LOG_BYTES);

let failing = false;
let probedAt = -Infinity;
let scrubTimer: NodeJS.Timeout | undefined;

const upkeep: Upkeep = {
  probe() {
    if (!failing && performance.now() - probedAt < HEALTH_MS) return;
    // After a fault a few bytes prove nothing: they may fit where mail does not.
    const bytes = failing ? CHUNK_BYTES : 8;
    failing = true;
    db.run('REPLACE INTO probe VALUES (1, randomblob(?))', bytes);
    if (bytes === CHUNK_BYTES) db.run('DELETE FROM probe');
    failing = false;
    probedAt = performance.now();
  },
  scrub() {
    clearTimeout(scrubTimer);
    scrubTimer = undefined;
    if (!statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) return true;
    db.exec(`PRAGMA busy_timeout = ${SCRUB_WAIT_MS}`);
    try {
      const isBusy = db.number('PRAGMA wal_checkpoint(TRUNCATE)');
      if (isBusy) scrubSoon();
      return !isBusy;
    } finally {
      db.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
    }
  },
  close() {
    runUpkeep(SCRUB);
    clearTimeout(scrubTimer);
    db.close();
  },
};

/** Nobody waits for this one. If it fails, so will the next sweep's, which is logged. */
function scrubSoon(): void {
  scrubTimer ??= setTimeout(() => runUpkeep(SCRUB), SCRUB_DELAY_MS);
}

const isPiece = (call: Call): boolean => PIECES.has(call.method);
const isUpkeep = (call: Call): boolean => call.method in upkeep;

function runUpkeep({ id, method }: Call): Reply {
  try {
    return { id, value: upkeep[method as keyof Upkeep]() };
  } catch (error) {
    return faultReply(id, error);
  }
}

const runWrite = ({ id, method, args }: Call): Reply => ({
  id,
  value: Reflect.apply(WRITES[method as Write], null, [db, ...args]) as unknown,
});

/** One fsync for the group. When it fails each write is tried alone, so that one which cannot fit fails no other. */
function commit(group: Call[], isRetry = false): Reply[] {
  try {
    return db.transaction(() => group.map(runWrite));
  } catch (error) {
    failing = true;
    const isFull = messageOf(error).includes('disk is full');
    if (isRetry || (group.length === 1 && !isFull)) return group.map(({ id }) => faultReply(id, error));
    // The log may be what fills the disk: a removal writes as much to it as it frees.
    if (isFull) runUpkeep(SCRUB);
    return group.flatMap((call) => commit([call], true));
  }
}

/** For the rows of a mail that is durable in the spool. If they are lost, so is its leaving the spool. */
function answerUnsynced(writes: Call[]): void {
  db.exec('PRAGMA synchronous = NORMAL');
  try {
    port.postMessage(commit(writes));
  } finally {
    db.exec('PRAGMA synchronous = FULL');
  }
  logRoom.extend();
}

function answer(writes: Call[]): void {
  if (!writes.length) return;
  if (writes.every((call) => arrivalOf(call)?.spooled === 'sure')) return answerUnsynced(writes);
  port.postMessage(commit(writes));
  if (writes.some((call) => ERASURES.has(call.method))) scrubSoon();
}

const pieces: Call[] = [];

function answerPiece(): void {
  answer(pieces.splice(0, 1));
  if (pieces.length) setImmediate(answerPiece);
}

port.on('message', (calls: Call[]) => {
  // Whatever queued up during the last fsync shares the next.
  while (calls.length < MAX_GROUP) {
    const next = receiveMessageOnPort(port);
    if (!next) break;
    calls.push(...(next.message as Call[]));
  }
  for (const piece of calls.filter(isPiece)) if (pieces.push(piece) === 1) setImmediate(answerPiece);
  answer(calls.filter((call) => !isPiece(call) && !isUpkeep(call)));
  if (calls.some(isUpkeep)) port.postMessage(calls.filter(isUpkeep).map(runUpkeep));
});
