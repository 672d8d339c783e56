export interface HtmlListener {
  /** With its character references still in it. */
  text(source: string): void;
  /** `attributes` is the rest of the tag, as written. */
  open(tag: string, attributes: string): void;
  close(tag: string): void;
}

const [SPACE, SLASH, GREATER] = [0x20, 0x2f, 0x3e];
// This cannot fail, so it never backtracks.
const ATTRIBUTES = /[^>=]*(?:=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*)[^>=]*){0,1000}/y;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?/g;
const COMMENT = /<!--(?:-?>|[^]*?(?:--!?>|$))|<[!?/][^>]*>?/y;

/** The first value of an attribute, with its character references still in it. */
export function attributeOf(attributes: string, wanted: string): string {
  ATTRIBUTE.lastIndex = 0;
  // Not matchAll, which copies the pattern at each call.
  for (let match; (match = ATTRIBUTE.exec(attributes));) {
    if (match[1]?.toLowerCase() === wanted) return match[2] ?? match[3] ?? match[4] ?? '';
  }
  return '';
}

function endOf(sticky: RegExp, html: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(html) ? sticky.lastIndex : start;
}

/** `start` when no name starts there. */
function endOfName(html: string, start: number): number {
  const first = html.charCodeAt(start) | 0x20;
  if (first < 0x61 || first > 0x7a) return start;
  let end = start + 1;
  for (; end < html.length; end++) {
    const code = html.charCodeAt(end);
    if (code <= SPACE || code === SLASH || code === GREATER) break;
  }
  return end;
}

function endOfRawText(tag: string, html: string, start: number): number {
  const closing = new RegExp(`</${tag}[\\s/>]`, 'gi');
  closing.lastIndex = start;
  return closing.exec(html)?.index ?? html.length;
}

/**
 * Reports the tags and text of any HTML in one pass. It runs on every mail that arrives, where a general tokenizer was
 * the largest cost. The sanitizer does not depend on it.
 */
export function scanHtml(html: string, listener: HtmlListener): void {
  let textStart = 0;
  for (let at = html.indexOf('<'); at >= 0; at = html.indexOf('<', Math.max(at + 1, textStart))) {
    const closes = html.charCodeAt(at + 1) === SLASH;
    const nameStart = at + (closes ? 2 : 1);
    const nameEnd = endOfName(html, nameStart);
    const isTag = nameEnd > nameStart;
    const isBare = isTag && html.charCodeAt(nameEnd) === GREATER;
    const end = isBare ? nameEnd : isTag ? endOf(ATTRIBUTES, html, nameEnd) : endOf(COMMENT, html, at);
    if (end === at) continue;
    if (at > textStart) listener.text(html.slice(textStart, at));
    textStart = isTag ? end + 1 : end;
    if (!isTag) continue;

    const tag = html.slice(nameStart, nameEnd).toLowerCase();
    const isRawText = tag === 'style' || tag === 'script' || tag === 'title';
    if (closes) listener.close(tag);
    else if (!isRawText) listener.open(tag, html.slice(nameEnd, end));
    else if (html.charCodeAt(end - 1) !== SLASH) textStart = endOfRawText(tag, html, textStart);
  }
  if (textStart < html.length) listener.text(html.slice(textStart));
}
