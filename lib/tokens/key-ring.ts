import { createCipheriv, createDecipheriv, hash } from 'node:crypto';
import { pooledRandom } from '../random';

/** Where the sealing keys come from. */
export interface KeySource {
  /**
   * The keys, 32 bytes each, newest first. `missed` says that a value names a key which the last answer lacked: a
   * source that caches should then look again, since another node may have seen a rotation first.
   */
  keys(missed?: boolean): Promise<Buffer[]>;
}

export const fixedKeys = (base64: string[]): KeySource => {
  const keys = base64.map((key) => Buffer.from(key, 'base64'));
  return { keys: async () => keys };
};

// A sealed value is base64url of: key id, nonce, AES-256-GCM ciphertext, tag.
const ID_BYTES = 4;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const HEAD_BYTES = ID_BYTES + NONCE_BYTES;

const ids = new WeakMap<Buffer, Buffer>();

function idOf(key: Buffer): Buffer {
  const id = ids.get(key) ?? hash('sha256', key, 'buffer').subarray(0, ID_BYTES);
  ids.set(key, id);
  return id;
}

/** Seals with the newest key. The result opens only with the same `context`, which it does not carry. */
export async function seal(source: KeySource, text: string, context: string): Promise<string> {
  const [key] = await source.keys();
  if (!key) throw new Error('The key ring is empty');
  const nonce = pooledRandom(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(context));
  const parts = [idOf(key), nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
  return Buffer.concat(parts).toString('base64url');
}

/** Null when the value was changed, sealed for another context, or sealed with a key that has left the ring. */
export async function unseal(source: KeySource, sealed: string, context: string): Promise<string | null> {
  const bytes = Buffer.from(sealed, 'base64url');
  // Decoding skips stray characters and spare bits, so several spellings would otherwise open alike.
  if (bytes.length < HEAD_BYTES + TAG_BYTES || bytes.toString('base64url') !== sealed) return null;
  const named = (key: Buffer): boolean => idOf(key).equals(bytes.subarray(0, ID_BYTES));
  const key = (await source.keys()).find(named) ?? (await source.keys(true)).find(named);
  if (!key) return null;
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(ID_BYTES, HEAD_BYTES));
  decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(bytes.subarray(HEAD_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return null;
  }
}
