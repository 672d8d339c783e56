import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { open } from '@/lib/storage/sqlite/open.suite';
import { aClaim, aMessage, spooledOf } from '@/lib/storage/suite/fixtures.suite';
import { useApi } from '../support/api';
import { dial, mailOfSize, plainMail } from '../support/smtp';

const api = useApi({ env: { HOURBOX_MAX_MESSAGES: '100000', HOURBOX_MAX_MAILBOX_SIZE: '10GB' } });

/** Every fifteenth is large enough to be written in several commits. */
const mailNumber = (number: number) =>
  Buffer.concat([mailOfSize(number % 15 ? 2000 : 2_500_000, `${number}`), Buffer.from(`End of ${number}\r\n`)]);
const hash = (bytes: Buffer) => createHash('sha1').update(bytes).digest('hex');

it('after SIGKILL under load, twenty times over, has every acknowledged mail whole and shows no partial one', async () => {
  const claimed = await api.claim();
  const mailboxes = [claimed, api.at('qa@team.test')];
  const acknowledged: number[] = [];
  let sent = 0;

  async function sendUntilCutOff() {
    const client = await dial(api);
    for (;;) {
      const number = ++sent;
      const { code } = await client.deliver(mailboxes[number % 2].address, mailNumber(number));
      if (code !== 250) return code;
      acknowledged.push(number);
    }
  }

  for (let round = 0; round < 20; round++) {
    const enough = acknowledged.length + 20;
    const senders = Promise.all(Array.from({ length: 8 }, sendUntilCutOff));
    await expect.poll(() => acknowledged.length, { interval: 5 }).toBeGreaterThan(enough);
    await sleep(round * 3);
    await api.stop('SIGKILL');
    expect(await senders).toEqual(Array(8).fill(0));
    await api.restart();
  }

  const listed: number[] = [];
  for (const mailbox of mailboxes) {
    for (let cursor = ''; cursor !== null;) {
      const page = await mailbox.list(`limit=250&cursor=${cursor}`);
      for (const { id, subject } of page.items) {
        expect(hash((await mailbox.call(`GET /messages/${id}/raw`)).bytes)).toBe(hash(mailNumber(Number(subject))));
        listed.push(Number(subject));
      }
      cursor = page.nextCursor;
    }
  }
  expect(acknowledged.filter((number) => !listed.includes(number))).toEqual([]);
  expect(new Set(listed).size).toBe(listed.length);
  expect((await claimed.call('GET')).json.total).toBe(listed.filter((number) => number % 2 === 0).length);
}, 600_000);

it('after SIGKILL at the 250 of a mail that came alone, lists it once from the first request on', async () => {
  const mailboxes = [await api.claim(), api.at('alone@team.test')];
  for (let round = 0; round < 16; round++) {
    const mailbox = mailboxes[round % 2];
    const client = await dial(api);
    const { code } = await client.deliver(mailbox.address, mailNumber(15 * round + 1));
    await api.stop('SIGKILL');
    await api.restart();
    const { items } = await mailbox.list();
    expect([code, items.length]).toEqual([250, 1 + Math.floor(round / 2)]);
    const { bytes } = await mailbox.call(`GET /messages/${items[0].id}/raw`);
    expect(hash(bytes)).toBe(hash(mailNumber(15 * round + 1)));
  }
});

it('delivers at its start what was in the spool, to the box that it was accepted for and no other', async () => {
  const [claimed, reclaimed] = [await api.claim(), await api.claim()];
  await api.stop();
  const storage = await open(api.dataDir);
  const raw = Buffer.from(plainMail('Left', 'Your verification code is 482913'));
  const mailTo = (to: string) => aMessage({ raw, envelope: { from: '', to: [to.replace('@', '+one@')], helo: '' } });
  const left = [
    spooledOf(mailTo(claimed.address), await storage.claims.get(claimed.address)),
    spooledOf(mailTo('left@team.test')),
    spooledOf(mailTo(reclaimed.address), aClaim({ address: reclaimed.address })),
  ];
  for (const mail of left) storage.spool!.put(mail);
  await storage.close();
  for (let start = 0; start < 2; start++) {
    await api.restart();
    for (const [index, mailbox] of [claimed, api.at('left@team.test')].entries()) {
      const { id, receivedAt } = left[index];
      const expected = { id, receivedAt: new Date(receivedAt).toISOString(), code: '482913', tags: ['one'] };
      expect((await mailbox.list()).items).toMatchObject([expected]);
    }
    expect(await reclaimed.subjects()).toEqual([]);
  }
  expect(api.output()).not.toMatch(/spool/);
});
