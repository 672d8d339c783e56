import { beforeEach, expect, it, vi } from 'vitest';
import { useContext } from '@/tests/support/context';
import { aMessage, idsIn, spooledOf, TEAM } from '../storage/suite/fixtures.suite';
import { Thread } from '../thread';
import { claimBox } from './access';
import { claimMailbox } from './claims';
import { deliver } from './deliver';
import { Leftovers } from './leftovers';

const env = { HOURBOX_MAX_MESSAGES: '1', HOURBOX_ADMIN_KEYS: 'an-admin-key-for-tests-0123456789' };
const { context, storage, reader } = await useContext(env);
const spool = storage.spool!;
await context.rules.add({ kind: 'sender', value: 'spam.example', note: '' }, Date.now());

const claim = () => claimMailbox(context, { name: null, domain: 'hourbox.test' }, { holders: ['owner'], shown: null });
const mailFor = (to: string[], author = 'shop.example') => ({
  envelope: { from: '', to, helo: '' },
  raw: Buffer.from(`From: no-reply@${author}\r\n\r\nHi`),
  client: '192.0.2.1',
});

/** The writes that a delivery makes, and its reading of the mail, in order. */
async function stepsOf(delivery: () => Promise<unknown>) {
  const steps: string[] = [];
  const [{ call }, { summarize }] = [Thread.prototype, reader];
  vi.spyOn(Thread.prototype, 'call').mockImplementation(function (this: never, ...args) {
    steps.push(args[0]);
    return call.apply(this, args);
  });
  vi.spyOn(reader, 'summarize').mockImplementation((raw) => {
    steps.push('read');
    return summarize(raw);
  });
  await delivery().catch(({ code }) => steps.push(code));
  vi.restoreAllMocks();
  return steps;
}

beforeEach(() => expect.poll(() => spool.wants(1), { interval: 150 }).toBe(true));

it('writes a mail that comes alone before it reads it', async () => {
  expect(await stepsOf(() => deliver(context, mailFor(['qa@team.test'])))).toEqual(['spool', 'read', 'addCatchAll']);
});

it('does not spool a mail of two copies, or one that a webhook may be owed', async () => {
  const both = mailFor([(await claim()).address, 'qa@team.test']);
  expect(await stepsOf(() => deliver(context, both))).toEqual(['read', 'add', 'addCatchAll']);
  vi.spyOn(context.webhooks, 'listensTo').mockResolvedValue(true);
  expect(await stepsOf(() => deliver(context, mailFor(['qa@team.test'])))).toEqual(['read', 'addCatchAll']);
});

it('drops a mail that is refused once it has been read, before it says so', async () => {
  const blocked = mailFor(['qa@team.test'], 'spam.example');
  expect(await stepsOf(() => deliver(context, blocked))).toEqual(['spool', 'read', 'unspool', 'blocked']);
  const mail = mailFor([(await claim()).address]);
  await deliver(context, mail);
  expect(await stepsOf(() => deliver(context, mail))).toEqual(['spool', 'read', 'add', 'unspool', 'mailbox_full']);
});

it('keeps a leftover until its mailbox has room, logs that once, and drops one from a blocked sender', async () => {
  const mailbox = await claim();
  const box = claimBox(mailbox);
  const { id } = await deliver(context, mailFor([mailbox.address]));
  const left = [
    spooledOf(aMessage(mailFor([mailbox.address])), mailbox),
    { ...spooledOf(aMessage(mailFor(['qa@team.test'], 'spam.example'))), client: '192.0.2.1' },
  ];
  const waiting = new Map(left.map((mail) => [mail.id, mail]));
  vi.spyOn(spool, 'leftovers').mockImplementation(async () => [...waiting.values()]);
  vi.spyOn(spool, 'drop').mockImplementation(async (id) => void waiting.delete(id));
  const logged = vi.spyOn(context.log, 'error');
  const leftovers = new Leftovers(context);
  await leftovers.deliverAll();
  await leftovers.deliverAll();
  expect([[...waiting.keys()], logged.mock.calls.length]).toEqual([[left[0].id], 1]);
  await storage.messages.remove(box, id);
  await leftovers.deliverAll();
  expect([waiting.size, await idsIn(storage, box)]).toEqual([0, [left[0].id]]);
  expect(await idsIn(storage, TEAM)).not.toContain(left[1].id);
});
