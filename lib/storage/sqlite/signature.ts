/*
 * A signature has two bits set for each run of four bytes in a text. A text that holds a needle has all of the needle's
 * bits, so one that lacks a bit need not be read. Runs of three sift badly, since a page of prose has most of those
 * that its language has. The hash is part of the file's format.
 */

const RUN = 4;
const HASHES = 1 << 16;
/** A signature's bits for each distinct hash. At 4, two in five are set. */
const BITS_PER_HASH = 4;

const scratch = { isSeen: new Uint8Array(HASHES), found: new Uint16Array(HASHES + 1) };

/** Each once. The array is overwritten by the next call. */
function hashesIn(text: string): Uint16Array {
  const { isSeen, found } = scratch;
  const bytes = Buffer.from(text);
  let count = 0;
  for (let index = 0, run = 0; index < bytes.length; index++) {
    run = (run << 8) | (bytes[index] ?? 0);
    if (index < RUN - 1) continue;
    const hash = Math.imul(run, 0x9e3779b1) >>> 16;
    // A repeat is written over by the next hash: a branch that cannot be predicted would take most of the time.
    found[count] = hash;
    count += 1 - (isSeen[hash] ?? 0);
    isSeen[hash] = 1;
  }
  for (let index = 0; index < count; index++) isSeen[found[index] ?? 0] = 0;
  return found.subarray(0, count);
}

/** A second hash, for a run's second bit. */
const twinOf = (hash: number): number => Math.imul(hash, 0x85ebca6b) >>> 16;

/** Where a hash stands in a signature of that many bytes. */
const bitOf = (hash: number, length: number): number => (hash * length) >>> 13;

/** The length of a signature of that many hashes. A text has no more hashes than bytes. */
export const signatureBytes = (hashes: number): number => Math.min(HASHES / 8, 1 + ((hashes * BITS_PER_HASH) >>> 3));

export function signatureOf(text: string): Uint8Array {
  const hashes = hashesIn(text);
  const signature = new Uint8Array(signatureBytes(hashes.length));
  const set = (hash: number): void => {
    const bit = bitOf(hash, signature.length);
    signature[bit >>> 3] = (signature[bit >>> 3] ?? 0) | (1 << (bit & 7));
  };
  for (let index = 0; index < hashes.length; index++) {
    set(hashes[index] ?? 0);
    set(twinOf(hashes[index] ?? 0));
  }
  return signature;
}

/** What a text must have to hold the needle. Nothing for one that is too short, or holds half a character. */
export const hashesOf = (needle: string): number[] =>
  needle.isWellFormed() ? [...hashesIn(needle)].flatMap((hash) => [hash, twinOf(hash)]) : [];

/** Whether the signature at that place in `bytes` has the bit of every hash. */
export function hasAll(bytes: Uint8Array, start: number, length: number, hashes: number[]): boolean {
  for (const hash of hashes) {
    const bit = bitOf(hash, length);
    if (!((bytes[start + (bit >>> 3)] ?? 0) & (1 << (bit & 7)))) return false;
  }
  return true;
}
