import { isAsciiText } from './tidy-text';

export interface Span {
  start: number;
  end: number;
}

/** A link, and where its label stands in the text that it came with. */
export interface Link extends Span {
  url: string;
  /** Empty when the URL itself is all that is written. */
  label: string;
  /** Whether its markup draws it as a button. */
  isButton?: boolean;
}

/** A body as a person reads it. */
export interface Prose {
  text: string;
  links: Link[];
  /** Where the text has what the sender hid from view, such as a preheader. */
  hidden: Span[];
  /** Where it has a word or two in large or bold type. */
  prominent: Span[];
}

/** Schemes that run script, carry a document, or reach into the browser, the disk or Windows' own handlers. */
const FORBIDDEN_SCHEME =
  /^(\w*script|mocha|data|blob|file|filesystem|about|view-source|jar|cid|mid|mhtml|res|resource|smb|shell|search|search-ms|ms-[\w-]+|chrome[\w-]*|moz-[\w-]+|[a-z]):/i;

/** The URL as written if it is absolute and safe to open, else null. Apps' own schemes are allowed. */
export function safeLink(href: string): string | null {
  // Browsers ignore these characters, so `java\nscript:` is a scheme.
  const written = href.replace(/[\0-\x1f]/g, '').trim();
  const url = written.startsWith('//') ? `https:${written}` : written;
  if (!/^[a-z][a-z0-9+.-]*:/i.test(url) || FORBIDDEN_SCHEME.test(url)) return null;
  // A browser resolves `https:path` against the page that shows it.
  return !/^https?:(?!\/\/)/i.test(url) && URL.canParse(url) ? url : null;
}

/** As `safeLink`, but a relative `href` is resolved against the document's `<base href>`, if that is a web address. */
export function resolvedLink(href: string, base: string): string | null {
  const absolute = safeLink(href);
  // An empty link or a fragment is meant to stay in the mail.
  if (absolute || !/^https?:/i.test(base) || /^\s*(#|$)/.test(href)) return absolute;
  return URL.canParse(href, base) ? safeLink(new URL(href, base).href) : null;
}

const WRITTEN_URL =
  /(?:(?<![\w+.@/-])(?:[a-z][a-z0-9+.-]{1,39}(?<!\whttps?):\/\/|www\.(?=\w))|https?:\/\/)[^\s<>"`\\\0-\x1f«»“”\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\u3000-\u303f\uff00-\uffef]+/gi;
/** These scripts go on after a URL with no space. */
const UNSPACED_RUN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]+/gu;
const KOREAN_PARTICLE = /^(?:을|를|은|는|이|가|와|과|의|로|으로|에|에서|입니다|이며|이고)(?:는|도|만|의|부터)?$/;
/** Particles that hardly ever are part of a name, so that they end a path in their own script too. */
const SURE_PARTICLE = /を|(?:를|에서|으로|입니다)$/;
/** The Latin start of a name in two scripts, such as the JR of JR東日本, or of a slug. Tokens and plain words are not. */
const NAME_START = /\/(?:[A-Z]{1,5}|[A-Za-z][a-z]*[A-Z][a-z]+|[A-Z][a-z]+|\d{1,4}|[^/]*[a-z][_(-])$/;
const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
const LONGEST_NAME_START = 40;
const URL_MARK = /:\/\/|www\./gi;
const LONGEST_SCHEME = 40;
const LONGEST_REST = 2048;

/** Whether a run of an unspaced script is a part of the URL that `before` starts, and not the sentence going on. */
function continuesUrl(before: string, run: string): boolean {
  if (KOREAN_PARTICLE.test(run)) return false;
  if (/[^=]=$|[/?&#.:]$/.test(before.slice(-2))) return true;
  if (/^\p{sc=Hiragana}/u.test(run)) return false;
  return NAME_START.test(before) || /[^\0-\x7f][_(-]{1,2}$/.test(before);
}

function withoutProse(candidate: string): string {
  if (isAsciiText(candidate)) return candidate;
  for (const { 0: run, index } of candidate.matchAll(UNSPACED_RUN)) {
    const before = candidate.slice(Math.max(0, index - LONGEST_NAME_START), index);
    if (!continuesUrl(before, run)) return candidate.slice(0, index);
    const particle = run.search(SURE_PARTICLE);
    if (particle >= 0) return candidate.slice(0, index + particle);
  }
  return candidate;
}

/** Ends a URL at the first bracket that it did not open itself. */
function withinBrackets(candidate: string): string {
  if (!/[)\]}]/.test(candidate)) return candidate;
  const open: Record<string, number> = {};
  for (const { 0: bracket, index } of candidate.matchAll(/[()[\]{}]/g)) {
    const opener = OPENERS[bracket];
    if (opener && !open[opener]) return candidate.slice(0, index);
    open[opener ?? bracket] = (open[opener ?? bracket] ?? 0) + (opener ? -1 : 1);
  }
  return candidate;
}

function withoutPunctuation(url: string): string {
  let end = url.length;
  while (end > 0 && ".,;:!?'*’…([،؛؟।".includes(url.charAt(end - 1))) end--;
  return url.slice(0, end);
}

/** Looking for the mark that every URL has is many times faster than looking for a URL. */
function nextUrl(text: string, from: number): RegExpExecArray | null {
  URL_MARK.lastIndex = from;
  const mark = URL_MARK.exec(text);
  if (!mark) return null;
  WRITTEN_URL.lastIndex = Math.max(from, mark.index - LONGEST_SCHEME);
  return WRITTEN_URL.exec(text);
}

/** The URLs that are written out in plain text. */
export function writtenLinks(text: string, limit: number): Link[] {
  const links: Link[] = [];
  let from = 0;
  for (let tries = 0, match; tries < limit && (match = nextUrl(text, from)); tries++) {
    const { 0: candidate, index: start } = match;
    const written = withoutPunctuation(withoutProse(withinBrackets(candidate)));
    const url = safeLink(/^www\./i.test(written) ? `https://${written}` : written);
    if (url) links.push({ url, label: '', start, end: start + written.length });
    // What follows the end may hold another URL. Only a short rest is read again, which keeps the work linear.
    from = start + (candidate.length - written.length < LONGEST_REST ? Math.max(1, written.length) : candidate.length);
  }
  return links;
}
