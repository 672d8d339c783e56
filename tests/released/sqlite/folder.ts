import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { DatabaseSync } from '@photostructure/sqlite';
import { temporaryFolder } from '../../support/folders';

/** The longest that the release allows. The recorded mail ends in December 2036. */
export const LONG_LIVES = {
  HOURBOX_MAILBOX_TTL: '3650d',
  HOURBOX_MAILBOX_MAX_LIFETIME: '3650d',
  HOURBOX_NAME_HOLD: '3650d',
  HOURBOX_CATCH_ALL_TTL: '3650d',
};

export const recorded = (name: string) => readFileSync(join(import.meta.dirname, name));

/** A data folder as the release of format 1 left it, or as commit 17a1c7b did after its upgrade of that to format 2. */
export function releasedFolder(format: 1 | 2 = 1) {
  const folder = temporaryFolder();
  const packed = recorded(format === 1 ? 'hourbox.db.br' : 'hourbox-2.db.br');
  writeFileSync(join(folder, 'hourbox.db'), brotliDecompressSync(packed), { mode: 0o600 });
  writeFileSync(join(folder, 'token.key'), recorded('token.key'), { mode: 0o600 });
  return folder;
}

/** Adds copies of the newest small catch-all mail, each with rows as that release writes them, for a longer upgrade. */
export function addCopies(folder: string, count: number) {
  const db = new DatabaseSync(join(folder, 'hourbox.db'));
  db.exec(`
    CREATE TEMP TABLE model AS SELECT * FROM messages WHERE searchSubject = 'labelled';
    CREATE TEMP TABLE copies AS WITH RECURSIVE counted(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted LIMIT ${count})
      SELECT n, n + (SELECT max(position) FROM messages) AS place, n + (SELECT max(body) FROM messages) AS own FROM counted;
    INSERT INTO messages SELECT place, substr(id, 1, 24) || format('%08x', n), receivedAt, keepUntil, size, own,
      padding, addressees, record, searchFrom, searchSubject, searchBody FROM model, copies;
    INSERT INTO chunks SELECT own * 1024, c.padding, bytes FROM model, chunks c, copies WHERE key = body * 1024;
    INSERT INTO entries SELECT box, place, read, e.keepUntil FROM model JOIN entries e USING (position), copies;
    UPDATE tallies SET total = total + ${count}, unread = unread + ${count} WHERE box = 'team'`);
  db.close();
}
