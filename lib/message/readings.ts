import { htmlProse } from './html-prose';
import { LIMITS } from './limits';
import { type Link, type Prose, type Span, writtenLinks } from './links';
import type { Body, Mail } from './mail';
import { withoutColours } from './tidy-text';

export interface Readings {
  /** The plain text, or the text of the HTML where the sender wrote none. */
  text: string;
  /** Each body once, those of the HTML view first. */
  bodies: Prose[];
}

/** Its links, and the URLs that it spells out without linking them. */
function allLinks({ text, links }: Prose): Link[] {
  const isLinked = (written: Link): boolean =>
    links.some(({ start, end }) => start < written.end && written.start < end);
  const unlinked = writtenLinks(text, LIMITS.links - links.length).filter((written) => !isLinked(written));
  return [...links, ...unlinked].sort((a, b) => a.start - b.start);
}

/** The links are looked for only if they are asked for: a mail's first body mostly has all that a summary needs. */
class Reading implements Prose {
  readonly text: string;
  readonly hidden: Span[];
  readonly prominent: Span[];
  #links?: Link[];

  constructor(private readonly marked: Prose) {
    ({ text: this.text, hidden: this.hidden, prominent: this.prominent } = marked);
  }

  get links(): Link[] {
    return (this.#links ??= allLinks(this.marked));
  }
}

export function readingsOf(mail: Mail): Readings {
  const prose = new Map<Body, Prose>();
  for (const body of new Set([...mail.htmlView, ...mail.plainView])) {
    prose.set(
      body,
      new Reading(
        body.isHtml
          ? htmlProse(body.source)
          : { text: withoutColours(body.source), links: [], hidden: [], prominent: [] },
      ),
    );
  }
  const textOf = (view: Body[]): string => view.map((body) => prose.get(body)?.text).join('\n');
  const plain = textOf(mail.plainView);
  return { text: /\S/.test(plain) ? plain : textOf(mail.htmlView), bodies: [...prose.values()] };
}
