const LF = 0x0a;
const CR = 0x0d;
const DOT = 0x2e;

export interface Unstuffed {
  /** The mail's next bytes. */
  bytes: Buffer;
  /** Once the mail has ended: what came after its final dot. */
  rest?: Buffer;
}

const DOT_LINE = Buffer.from('\n.');
/** A search is quicker than a look at each byte only over a distance, so there is at most one in this many bytes. */
const BYTES_PER_SEARCH = 64;

/** How far bytes can be passed over: up to two before the next line that starts with a dot. */
function endOfPlain(input: Buffer, from: number): number {
  const found = input.indexOf(DOT_LINE, from);
  return Math.max(from, (found < 0 ? input.length : found) - 2);
}

/**
 * Turns one DATA back into its mail, in one pass however it is cut into pieces.
 *
 * Only CRLF dot CRLF ends it. Were a bare CR or LF enough, a mail passed on by another server could smuggle in a second.
 * Of two dots that start a line one is taken off, also after a bare LF, where clients double it too. A single dot stays:
 * its client does not double them.
 */
export class Unstuffer {
  #beforeLast = CR;
  #last = LF;
  /** A dot, or a dot and a CR, whose meaning depends on the next piece. */
  #held?: Buffer;

  /** Writes over `piece`. */
  push(piece: Buffer): Unstuffed {
    const input = this.#held ? Buffer.concat([this.#held, piece]) : piece;
    const { length } = input;
    let beforeLast = this.#beforeLast;
    let last = this.#last;
    let [at, kept, nextSearch] = [0, 0, 0];
    for (; at < length; at++) {
      if (at >= nextSearch && !(last === LF && input[at] === DOT)) {
        const end = endOfPlain(input, at);
        if (kept < at) input.copyWithin(kept, at, end);
        if (end > at) last = 0;
        kept += end - at;
        at = end;
        nextSearch = at + BYTES_PER_SEARCH;
      }
      const byte = input[at] ?? 0;
      if (last === LF && byte === DOT) {
        if (at + 1 === length) break;
        const next = input[at + 1];
        if (next === DOT) at++;
        else if (next === CR && beforeLast === CR) {
          if (at + 2 === length) break;
          if (input[at + 2] === LF) return { bytes: input.subarray(0, kept), rest: input.subarray(at + 3) };
        }
      }
      input[kept++] = byte;
      beforeLast = last;
      last = byte;
    }
    this.#beforeLast = beforeLast;
    this.#last = last;
    this.#held = at < length ? input.subarray(at) : undefined;
    return { bytes: input.subarray(0, kept) };
  }
}
