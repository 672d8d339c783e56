// A page of mail. Pages and waiting tests ask for much the same list after every change, so a mail's JSON is made once.
import type { Page, Summary } from '../client/types';
import type { Inbox } from '../mailbox/access';
import type { MessagePage } from '../mailbox/paging';
import type { StoredMessage } from '../storage/storage';
import { jsonText } from './responses';
import { summaryView } from './views';

/** By the digest, which a store hands out again for as long as it remembers the mail, and so no longer than that. */
const summaries = new WeakMap<StoredMessage['digest'], { address: Inbox['address']; summary: Summary }>();
const texts = new WeakMap<Summary, string>();

function summaryOf(inbox: Inbox, message: StoredMessage): Summary {
  const { address, summary: known } = summaries.get(message.digest) ?? {};
  const isSameView = known?.id === message.id && address === inbox.address && known.recipients === message.envelope.to;
  if (isSameView && known.read === message.read && known.tags === message.tags) return known;
  const summary = summaryView(inbox, message);
  summaries.set(message.digest, { address: inbox.address, summary });
  return summary;
}

function textOf(summary: Summary): string {
  let text = texts.get(summary);
  if (text === undefined) texts.set(summary, (text = JSON.stringify(summary)));
  return text;
}

export const pageView = ({ inbox, items, nextCursor, prevCursor, total }: MessagePage): Page => ({
  items: items.map((message) => summaryOf(inbox, message)),
  nextCursor,
  prevCursor,
  total,
});

export function pageResponse({ items, nextCursor, prevCursor, total }: Page): Response {
  const rest = JSON.stringify({ nextCursor, prevCursor, total }).slice(1);
  return jsonText(`{"items":[${items.map(textOf).join(',')}],${rest}`);
}
