import type { Tally } from '../storage';
import type { Database } from './database';
import { paddingFor } from './padding';
import { tallyOf } from './tallies';

/** `record` is all but the bytes, as JSON. Returns the tally of the box that the mail is for. */
export function spool(db: Database, id: string, record: string, raw: Uint8Array, box: string): Tally {
  const padding = paddingFor(Buffer.byteLength(record) + raw.length);
  db.run('INSERT INTO spool VALUES (?, zeroblob(?), ?, ?)', id, padding, record, raw);
  return tallyOf(db, box);
}

export function unspool(db: Database, id: string): void {
  db.run('DELETE FROM spool WHERE id = ?', id);
}
