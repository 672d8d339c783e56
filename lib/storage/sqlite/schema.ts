import { SetupError } from '../../errors';
import type { Database } from './database';
import { PAGE_BYTES } from './padding';

/** "HBOX", in the file's header. */
const APPLICATION_ID = 0x48424f58;

/** A mail is late when its position is this far past its arrival. A search by time finds those by an index. */
export const LATE_MS = 250;
export const IS_LATE = `position >= (receivedAt + ${LATE_MS}) * 1000`;

/** The first entry makes an empty file of this format. upgrade.ts reads the one before it. */
const FIRST_FORMAT = 2;

/** Each later entry takes a file to the next format. All that are due run in one transaction. A released entry never changes: add another. */
const MIGRATIONS = [
  `
  CREATE TABLE claims (
    id TEXT PRIMARY KEY,
    address TEXT NOT NULL,
    createdAt INTEGER NOT NULL,
    expiresAt INTEGER NOT NULL,
    maxExpiresAt INTEGER NOT NULL,
    heldUntil INTEGER NOT NULL,
    owners TEXT NOT NULL,
    revision INTEGER NOT NULL,
    replaced INTEGER NOT NULL DEFAULT 0,
    retired INTEGER NOT NULL DEFAULT 0
  ) STRICT, WITHOUT ROWID;
  CREATE UNIQUE INDEX claimsByAddress ON claims (address) WHERE replaced = 0;
  CREATE INDEX claimsByEnd ON claims (expiresAt) WHERE retired = 0;
  CREATE INDEX claimsByHold ON claims (heldUntil) WHERE retired = 1;

  CREATE TABLE grants (
    holder TEXT NOT NULL,
    claimId TEXT NOT NULL,
    address TEXT NOT NULL,
    shareId TEXT,
    keepUntil INTEGER NOT NULL,
    PRIMARY KEY (holder, claimId)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX grantsByClaim ON grants (claimId);
  CREATE INDEX grantsByEnd ON grants (keepUntil);

  CREATE TABLE shares (
    claimId TEXT NOT NULL,
    id TEXT NOT NULL,
    address TEXT NOT NULL,
    secretHash TEXT NOT NULL UNIQUE,
    label TEXT NOT NULL,
    createdAt INTEGER NOT NULL,
    keepUntil INTEGER NOT NULL,
    PRIMARY KEY (claimId, id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX sharesByEnd ON shares (keepUntil);

  -- One row a stored copy. Positions rise in the order of commits, and are never below receivedAt * 1000.
  CREATE TABLE messages (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    receivedAt INTEGER NOT NULL,
    keepUntil INTEGER NOT NULL,
    size INTEGER NOT NULL,
    weight INTEGER, -- for catch-all mail alone: what it counts for against the limit on that
    body INTEGER, -- for large mail alone: see chunks.ts
    padding BLOB NOT NULL, -- see padding.ts
    record TEXT NOT NULL, -- JSON: see message-rows.ts
    packed BLOB NOT NULL -- the searched text, and a small mail's bytes: see packing.ts
  ) STRICT;
  CREATE INDEX messagesById ON messages (id);
  CREATE INDEX messagesByBody ON messages (body) WHERE body IS NOT NULL;
  CREATE INDEX catchAllByEnd ON messages (keepUntil) WHERE weight IS NOT NULL;
  CREATE INDEX lateMessages ON messages (position, receivedAt) WHERE ${IS_LATE};

  -- A message's place in a box. Catch-all mail has one in the team's box and one for each addressee.
  CREATE TABLE entries (
    box TEXT NOT NULL,
    position INTEGER NOT NULL,
    read INTEGER NOT NULL,
    -- The rest is the message's, so that most conditions read this table alone. The last five say what it has.
    keepUntil INTEGER NOT NULL,
    receivedAt INTEGER NOT NULL,
    size INTEGER NOT NULL,
    code INTEGER NOT NULL,
    link INTEGER NOT NULL,
    attachment INTEGER NOT NULL,
    inline INTEGER NOT NULL,
    tag INTEGER NOT NULL,
    PRIMARY KEY (box, position)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX entriesByRead ON entries (box, read, position);
  CREATE INDEX entriesWith_code ON entries (box, position) WHERE code = 1;
  CREATE INDEX entriesWith_link ON entries (box, position) WHERE link = 1;

  -- See terms.ts and sieve.ts.
  CREATE TABLE terms (term INTEGER NOT NULL, position INTEGER NOT NULL, PRIMARY KEY (term, position)) STRICT, WITHOUT ROWID;
  CREATE TABLE sieve (first INTEGER PRIMARY KEY, last INTEGER NOT NULL, padding BLOB NOT NULL, slots BLOB NOT NULL) STRICT;

  -- For claims' boxes and the team's, whose keepUntil is null.
  CREATE TABLE tallies (
    box TEXT PRIMARY KEY,
    total INTEGER NOT NULL,
    unread INTEGER NOT NULL,
    bytes INTEGER NOT NULL,
    version INTEGER NOT NULL,
    keepUntil INTEGER
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX talliesByEnd ON tallies (keepUntil);

  -- Large mail, in pieces: see chunks.ts.
  CREATE TABLE chunks (key INTEGER PRIMARY KEY, padding BLOB NOT NULL, packed BLOB NOT NULL) STRICT;
  CREATE TABLE looseBodies (body INTEGER PRIMARY KEY) STRICT;

  CREATE TABLE counters (key TEXT PRIMARY KEY, value INTEGER NOT NULL, keepUntil INTEGER NOT NULL) STRICT, WITHOUT ROWID;
  CREATE INDEX countersByEnd ON counters (keepUntil);

  CREATE TABLE records (
    shelf TEXT NOT NULL,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    keepUntil INTEGER NOT NULL,
    PRIMARY KEY (shelf, key)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX recordsByEnd ON records (keepUntil);

  -- Written by the health check.
  CREATE TABLE probe (id INTEGER PRIMARY KEY, bytes BLOB NOT NULL) STRICT;
  `,
  `
  -- Mail that is durable and has no rows yet: see spool.ts. It is nearly always empty.
  CREATE TABLE spool (id TEXT NOT NULL, padding BLOB NOT NULL, record TEXT NOT NULL, raw BLOB NOT NULL) STRICT;
  `,
];

const FORMAT = FIRST_FORMAT + MIGRATIONS.length - 1;

/** 0 for an empty file. Throws for one from a newer release, or from another program. */
export function formatOf(db: Database, path: string): number {
  const format = db.peek('SELECT * FROM pragma_user_version');
  const isEmpty = format === 0 && db.peek('SELECT count(*) FROM sqlite_schema') === 0;
  if (format > FORMAT) {
    throw new SetupError(
      `${path} was written by a newer Hourbox (format ${format}; this one reads up to ${FORMAT}). ` +
        'Upgrade Hourbox, or use another --data-dir.',
    );
  }
  if (!isEmpty && db.peek('SELECT * FROM pragma_application_id') !== APPLICATION_ID) {
    throw new SetupError(`${path} is not a Hourbox database. Move it away, or use another --data-dir.`);
  }
  return format;
}

/** Brings an empty file, or one of `FIRST_FORMAT` or later, to this release's format. */
export function migrate(db: Database): void {
  const found = db.peek('SELECT * FROM pragma_user_version');
  // Each commit moves the file's last pages into those that it has freed, so the file is never larger than its content.
  // A first start that was killed may have left other settings in an empty file, and VACUUM replaces them.
  if (!found) {
    db.exec(`PRAGMA journal_mode = DELETE; PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = FULL; VACUUM`);
  }
  const steps = MIGRATIONS.slice(found ? found - FIRST_FORMAT + 1 : 0);
  if (!steps.length) return;
  db.exec(
    `BEGIN IMMEDIATE; ${steps.join(';')}; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT}; COMMIT`,
  );
}
