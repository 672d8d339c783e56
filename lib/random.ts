import { randomBytes } from 'node:crypto';

const POOL_BYTES = 4096;

let pool: Buffer = Buffer.alloc(0);
let used = 0;

/** Random bytes for a value that is no secret, such as a nonce. Asking the system for a few takes as long as for many. */
export function pooledRandom(count: number): Buffer {
  if (used + count > pool.length) [pool, used] = [randomBytes(Math.max(count, POOL_BYTES)), 0];
  return pool.subarray(used, (used += count));
}
