import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants, deflateRawSync, inflateRawSync } from 'node:zlib';

/** A mail up to this size lies in its own row, so that it is one write. A larger one lies in chunks. */
export const INLINE_BYTES = 64 << 10;

/** A mail's searched text and its bytes share one stream, since the second repeats most of the first. */
export function pack(text: string, raw: Uint8Array | null): Uint8Array {
  const plain = raw ? Buffer.concat([Buffer.from(text), raw]) : Buffer.from(text);
  // A window is cleared before it is used, so a short mail gets the smaller.
  return deflateRawSync(plain, { level: 1, windowBits: plain.length > 1 << 14 ? 15 : 14, chunkSize: 4000 });
}

/** `inline` is how many of the mail's bytes were packed: all or none. */
export function unpack(packed: Uint8Array, inline: number): { text: Buffer; raw: Buffer } {
  // Room for most mails in one piece, since a search unpacks many and leaves each piece to be collected.
  const plain = inflateRawSync(packed, { chunkSize: inline + 4096 });
  return { text: plain.subarray(0, plain.length - inline), raw: plain.subarray(plain.length - inline) };
}

const [compress, decompress] = [promisify(brotliCompress), promisify(brotliDecompress)];

// Large mail is mostly base64, which Brotli's quick setting packs several times as fast as deflate does.
// These run on Node's pool of threads, and come back to the event loop once for each `chunkSize` of output.
export const packChunk = (bytes: Uint8Array): Promise<Buffer> =>
  compress(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 }, chunkSize: bytes.length + 1024 });

export const unpackChunk = (packed: Uint8Array, size: number): Promise<Buffer> =>
  decompress(packed, { chunkSize: size + 1024 });
