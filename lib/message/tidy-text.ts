// Controls, direction overrides (which disguise file names), and what senders pad a preheader with.
const INVISIBLE = /[\0-\x08\x0e-\x1f\x7f-\x9f\u034f\u180e\u200b\u202a-\u202e\u2060-\u2069\u2800\u3164\ufeff]/g;
// Soft hyphens, joiners and direction marks matter inside words and emoji, and are padding anywhere else.
const LOOSE_JOINERS = /(?<![^\s])[\u00ad\u200c-\u200f]+/g;

/** Mail from cron and CI can hold a terminal's colour codes. */
export const withoutColours = (text: string): string =>
  text.includes('\x1b') ? text.replace(/\x1b\[[\d;]{0,40}m/g, '') : text;

export function withoutInvisibles(text: string): string {
  return text.replace(INVISIBLE, '').replace(LOOSE_JOINERS, '');
}

export const singleSpaced = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, ' ');

/** Far faster than a pattern. */
export const isAsciiText = (text: string): boolean => Buffer.byteLength(text) === text.length;

let graphemes: Intl.Segmenter | undefined;

/** At most `length` UTF-16 units, cut between the characters that a reader sees. */
export function cut(text: string, length: number): string {
  if (text.length <= length) return text;
  // Below U+0300 nothing combines with what precedes it, and the segmenter is slow.
  if (text.charCodeAt(length) < 0x300) return text.slice(0, length);
  graphemes ??= new Intl.Segmenter();
  const from = Math.max(0, length - 256);
  const straddling = graphemes.segment(text.slice(from, length + 2)).containing(length - from);
  return text.slice(0, from + (straddling?.index ?? 0)).toWellFormed();
}

/** Anything but words of printable ASCII with one space between them. */
const UNTIDY = /[^ -~]|^ | $| {2}/;

/** Well-formed text on one line, with single spaces and nothing invisible. */
export function oneLine(text: string, length: number): string {
  if (text.length <= length && !UNTIDY.test(text)) return text;
  const line = singleSpaced(withoutInvisibles(text));
  return cut(line.trim(), length).trimEnd().toWellFormed();
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}
