import { buffer } from 'node:stream/consumers';
import { parseAddress } from '../../address';
import type { Digest, SearchText } from '../../message/types';
import type { Query } from '../../query/conditions';
import { randomId } from '../../tokens/secrets';
import { newMessageId } from '../message-id';
import type { Box, ByteRange, Claim, NewMessage, Selection, Storage, Walk } from '../storage';

export const HOUR = 3_600_000;
export const ROOMY = { messages: 10_000, bytes: 2 ** 40 };
export const TEAM: Box = { kind: 'team' };

export function aClaim(overrides: Partial<Claim> = {}): Claim {
  const now = Date.now();
  const times = { createdAt: now, expiresAt: now + HOUR, maxExpiresAt: now + 24 * HOUR, heldUntil: now + 25 * HOUR };
  return { id: randomId(), address: `${randomId()}@box.test`, ...times, owners: ['a', 'b'], revision: 0, ...overrides };
}

export const aDigest = (overrides: Partial<Digest> = {}): Digest => ({
  from: { name: 'Zoë', address: 'zoe@example.com' },
  to: [],
  cc: [],
  bcc: [],
  replyTo: [],
  messageId: '',
  subject: '',
  preview: 'Hello 👋',
  attachmentCount: 0,
  inlineCount: 0,
  code: '012345',
  actionLink: null,
  ...overrides,
});

export const aSearch = (texts: Partial<SearchText> = {}): SearchText => ({
  from: '',
  to: '',
  cc: '',
  subject: '',
  body: '',
  files: '',
  ...texts,
});

export function aMessage(overrides: Partial<NewMessage> = {}): NewMessage {
  const { receivedAt = Date.now(), raw = Buffer.from('Subject: Hello\r\n\r\nHello\r\n') } = overrides;
  return {
    id: newMessageId(receivedAt),
    receivedAt,
    keepUntil: receivedAt + 24 * HOUR,
    size: raw.length,
    envelope: { from: '', to: ['Name+Tag@box.test'], helo: '' },
    verdicts: null,
    digest: aDigest(),
    search: aSearch({ from: 'zoe zoe@example.com', body: 'hello' }),
    tags: [],
    raw,
    ...overrides,
  };
}

/** A stored claim with the given mails, added oldest first. */
export async function aMailbox(storage: Storage, mails: Partial<NewMessage>[] = []) {
  const claim = aClaim();
  await storage.claims.create(claim, null);
  const messages = mails.map((mail) => aMessage({ keepUntil: claim.maxExpiresAt, ...mail }));
  for (const message of messages) await storage.messages.add(claim.id, message, ROOMY);
  return { claim, box: { kind: 'claim', id: claim.id } as Box, messages, ids: messages.map(({ id }) => id) };
}

/** Stores a catch-all mail for its envelope's recipients. */
export function addCatchAll(storage: Storage, message: NewMessage, maxBytes = Infinity) {
  const { to } = message.envelope;
  const mailboxOf = (recipient: string) => parseAddress(recipient)!.mailbox;
  const addressees = [...new Set(to.map(mailboxOf))].map((address) => ({
    address,
    to: to.filter((recipient) => mailboxOf(recipient) === address),
  }));
  return storage.messages.addCatchAll(addressees, message, maxBytes);
}

export const selecting = (...query: Query): Selection => ({ now: Date.now(), query });

/** Expired mail too. */
export const emptyTeam = (storage: Storage) => storage.messages.removeAll(TEAM, { now: 0, query: [] });

export function listOf(storage: Storage, box: Box, asked: Partial<Selection & Walk> = {}) {
  const { now = Date.now(), query = [], after, ...walk } = asked;
  return storage.messages.list(box, { now, query, after }, { limit: 1000, direction: 'older', ...walk });
}

export const idsIn = async (...args: Parameters<typeof listOf>) => (await listOf(...args)).map(({ id }) => id);

export async function bytesOf(storage: Storage, box: Box, id: string, range?: ByteRange) {
  const pieces = await storage.messages.read(box, id, range);
  return pieces && buffer(pieces);
}

/** The mail as a spool is given it: for a claim, or else for the team. */
export function spooledOf({ id, receivedAt, envelope, verdicts, raw }: NewMessage, claim: Claim | null = null) {
  const addressees = envelope.to.map((to) => ({ address: parseAddress(to)!.mailbox, to: [to] }));
  return { id, receivedAt, claim, addressees, envelope, verdicts, raw };
}
