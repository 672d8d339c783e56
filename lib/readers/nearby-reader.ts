import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Reader, Summarized } from '../message/types';

/** The costliest mail of this size that is known takes a few tens of milliseconds. */
const NEARBY_BYTES = 32 * 1024;
const MS_PER_TURN = 15;
/** Enough that an ordinary suite never pays for a thread's start and memory, though a turn may be slow by chance. */
const MOST_WAITING = 32;

/**
 * Handing a short mail to a thread costs about as much as summarizing it. So `nearby` does that on the event loop, for
 * the first few milliseconds of each turn. A few more mails wait for a later turn, and `far` does everything else.
 */
export function preferNearby(nearby: Reader, far: Reader, now = (): number => performance.now()): Reader {
  let spent: number | null = null;
  let waiting = 0;

  function summarizeNow(raw: Uint8Array): Promise<Summarized> {
    if (spent === null) setImmediate(() => (spent = null));
    const start = now();
    const summary = nearby.summarize(raw);
    spent = (spent ?? 0) + now() - start;
    return summary;
  }

  const hasTime = (): boolean => (spent ?? 0) < MS_PER_TURN;

  async function summarizeLater(raw: Uint8Array): Promise<Summarized> {
    waiting++;
    while (!hasTime()) await nextTurn();
    waiting--;
    return summarizeNow(raw);
  }

  return {
    ...far,
    summarize(raw) {
      if (raw.length > NEARBY_BYTES) return far.summarize(raw);
      if (hasTime()) return summarizeNow(raw);
      return waiting < MOST_WAITING ? summarizeLater(raw) : far.summarize(raw);
    },
  };
}
