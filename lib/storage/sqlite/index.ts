import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isSetupError, messageOf, SetupError } from '../../errors';
import { Thread } from '../../thread';
import type { Storage } from '../storage';
import { Bodies } from './bodies';
import { Cap } from './cap';
import { accessStore, claimStore } from './claims';
import { briefly, Database } from './database';
import { prepareFolder } from './folder';
import { lockFolder } from './lock';
import { messageStore } from './messages';
import { recordStore } from './records';
import { formatOf, migrate } from './schema';
import { SqliteSpool } from './spool';
import { upgrade, type UpgradeOptions } from './upgrade';
import { usageOf } from './usage';
import type { Writer } from './writes';

export interface SqliteOptions extends UpgradeOptions {
  folder: string;
  /** Mail that would take the database past this is refused with `storage_full`. */
  maxBytes: number;
  /** writer-thread.ts, compiled. */
  writerScript: URL;
}

/** A sweep waits for a reader to leave the log this many times, this long each. */
const SCRUB_TRIES = 10;
const SCRUB_PAUSE_MS = 100;

/** Makes the folder and the database ready, and returns the way to unlock them. */
async function prepare(path: string, options: SqliteOptions): Promise<() => void> {
  let unlock: (() => void) | undefined;
  try {
    prepareFolder(options.folder, path);
    unlock = lockFolder(options.folder);
    if (briefly(path, (db) => formatOf(db, path)) === 1) await upgrade(path, options);
    briefly(path, (db) => {
      migrate(db);
      db.exec('PRAGMA journal_mode = WAL');
    });
    return unlock;
  } catch (error) {
    unlock?.();
    throw isSetupError(error) ? error : new SetupError(`Cannot open ${path}: ${messageOf(error)}. Check --data-dir.`);
  }
}

/** Reads on the calling thread, and writes on another. */
export async function openSqlite(options: SqliteOptions): Promise<Storage> {
  const path = join(options.folder, 'hourbox.db');
  const unlock = await prepare(path, options);
  const db = new Database(path, { readOnly: true });
  const writer: Writer = new Thread(options.writerScript, {
    workerData: path,
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  writer.start();
  const cap = new Cap(db, path, options.maxBytes);
  const spool = new SqliteSpool(db, writer);
  const messages = messageStore(db, writer, new Bodies(db, writer, cap), spool);
  return {
    claims: claimStore(db, writer),
    access: accessStore(db, writer),
    messages,
    records: recordStore(db, writer),
    spool,
    shared: false,
    count: (key, keepUntil, amount = 1) => writer.call('count', [key, keepUntil, amount]),
    ...spool.after({ usage: async (now: number) => usageOf(db, options.maxBytes, now) }),
    async sweep(now) {
      await messages.sweep(now);
      await writer.call('sweepClaims', [now]);
      await writer.call('sweepRecords', [now]);
      for (let tries = 1; !(await writer.call('scrub', [])); tries++) {
        if (tries === SCRUB_TRIES) throw new Error('Another program is reading the database, so erasing waits for it');
        await sleep(SCRUB_PAUSE_MS);
      }
    },
    async check() {
      cap.check();
      await writer.call('probe', []);
      spool.check();
    },
    async close() {
      // First, so that it cannot keep the writer from emptying the log.
      db.close();
      await writer.call('close', []).finally(() => writer.stop());
      unlock();
    },
  };
}
