const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const EQUALS = 0x3d;
/** The most white space that a relay can have added after a soft line break: no line is longer. */
const LOOK_AHEAD = 1000;

const HEX = Int8Array.from({ length: 256 }, (_, byte) => {
  const digit = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(digit) ? -1 : digit;
});
const hexAt = (bytes: Buffer, at: number): number => HEX[bytes[at] ?? 0] ?? -1;
const isPadding = (byte: number | undefined): boolean => byte === SPACE || byte === TAB || byte === CR;

const viewOf = ({ buffer, byteOffset, length }: Buffer): DataView => new DataView(buffer, byteOffset, length);

/** Whether any of these four bytes is an `=`: those become zero, and only a zero borrows into its own top bit. */
function hasEquals(word: number): boolean {
  const marked = word ^ 0x3d3d3d3d;
  return ((marked - 0x01010101) & ~marked & 0x80808080) !== 0;
}

/** An `=` that starts neither an escape nor a soft line break is kept, as senders who forget to encode mean it. */
export class QuotedPrintableDecoder {
  private held: Buffer | null = null;

  write(piece: Buffer, isLast: boolean): Buffer {
    const encoded = this.held ? Buffer.concat([this.held, piece]) : piece;
    const end = isLast ? encoded.length : encoded.length - LOOK_AHEAD;
    const decoded = Buffer.allocUnsafe(encoded.length);
    let length = 0;
    let at = 0;
    const [source, target] = [viewOf(encoded), viewOf(decoded)];
    for (; at < end; at++) {
      // Four at a time takes a third as long, and nearly all HTML mail passes here.
      for (let word; at + 4 < end && !hasEquals((word = source.getInt32(at, true))); at += 4, length += 4)
        target.setInt32(length, word, true);
      let byte = encoded[at] ?? 0;
      if (byte === EQUALS) {
        const high = hexAt(encoded, at + 1);
        const low = hexAt(encoded, at + 2);
        if (high >= 0 && low >= 0) {
          byte = high * 16 + low;
          at += 2;
        } else {
          let next = at + 1;
          while (next < at + LOOK_AHEAD && isPadding(encoded[next])) next++;
          if (next === encoded.length || encoded[next] === LF) {
            at = next;
            continue;
          }
        }
      }
      decoded[length++] = byte;
    }
    if (!isLast) this.held = Buffer.from(encoded.subarray(at));
    return decoded.subarray(0, length);
  }
}
