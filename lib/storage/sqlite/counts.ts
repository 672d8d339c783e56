import type { Box, Selection } from '../storage';
import type { Database } from './database';
import type { Listed } from './listed';
import { TEAM } from './message-rows';
import { scan, WHOLE } from './scan';
import { tallyOf } from './tallies';

/** Catch-all mail that has outlived its time and waits for a sweep. */
export const EXPIRED = 'messages INDEXED BY catchAllByEnd WHERE weight IS NOT NULL AND keepUntil <= ?';
/** With more of it than this, taking it off the tally would be too long a turn. */
const MOST_EXPIRED = 2000;

/** All of the team's mail, or its read or unread mail, from its tally. Null when that cannot tell. */
function countByTally(db: Database, { now, query, after }: Selection): number | null {
  const [only, ...others] = query;
  if (after !== undefined || others.length || (only && only.field !== 'read')) return null;
  const expired = db.get<{ total: number; read: number }>(
    `SELECT count(*) AS total, total(read) AS read FROM entries
     WHERE box = ? AND position IN (SELECT position FROM ${EXPIRED} LIMIT ${MOST_EXPIRED})`,
    TEAM,
    now,
  );
  if (!expired || expired.total === MOST_EXPIRED) return null;
  const tally = tallyOf(db, TEAM);
  const total = tally.total - expired.total;
  const read = tally.total - tally.unread - expired.read;
  if (!only) return total;
  return only.value === Boolean(only.negated) ? total - read : read;
}

export async function count(listed: Listed, box: Box, selection: Selection, signal?: AbortSignal): Promise<number> {
  const { db } = listed;
  const tallied = box.kind === 'team' ? db.snapshot(() => countByTally(db, selection)) : null;
  if (tallied !== null) return tallied;
  let total = 0;
  for await (const entries of scan(listed, box, selection, WHOLE, signal)) total += entries.length;
  return total;
}
