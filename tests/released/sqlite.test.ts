// Data folders of the earlier formats, opened by the real process.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, it, onTestFinished } from 'vitest';
import { type Api, startApi } from '../support/api';
import { API_KEY, launch } from '../support/server';
import { addCopies, LONG_LIVES, recorded, releasedFolder } from './sqlite/folder';

const answers = JSON.parse(`${recorded('answers.json')}`);
const [anna, ben] = answers.boxes;

async function started(folder: string) {
  const api = await startApi({ env: { ...LONG_LIVES, HOURBOX_DATA_DIR: folder } });
  onTestFinished(async () => void (await api.stop()));
  return api;
}

async function expectBox(api: Api, { address, token, mails, afterTwo, mailbox }: typeof anna) {
  const box = api.at(address, token);
  const { items } = await box.list('limit=250');
  const listed = [];
  for (const { id, subject, receivedAt, size, read } of items) {
    const { bytes } = await box.call(`GET /messages/${id}/raw`);
    listed.push({ id, subject, receivedAt, size, read, sha256: createHash('sha256').update(bytes).digest('hex') });
  }
  expect(listed).toEqual(mails);
  if (afterTwo) expect((await box.list(`limit=2&cursor=${afterTwo}`)).items).toEqual(items.slice(2, 4));
  if (!mailbox.error) expect((await box.call('GET')).json).toMatchObject(mailbox);
}

it.each([1, 2] as const)(
  'opens format %i whole: mail, order, read state, versions, tokens, cursors, shares and holds',
  async (format) => {
    const api = await started(releasedFolder(format));
    for (const box of answers.boxes) await expectBox(api, box);
    expect((await api.call('GET /api/messages?limit=250', { token: API_KEY })).json.items).toMatchObject(answers.team);
    const { json } = await api.call('POST /api/sessions', { body: { secret: answers.secret } });
    expect(await api.at(anna.address, json.token).subjects()).toHaveLength(anna.mails.length);
    expect((await api.call('POST /api/mailboxes', { body: { name: 'ended' } })).code).toBe('name_held');

    const mailbox = api.at(ben.address, ben.token);
    await mailbox.receive('New');
    await api.restart();
    expect(await mailbox.subjects()).toEqual(['New', 'Счёт 7']);
    expect((await mailbox.call('GET')).json.version).toBe(ben.mailbox.version + 1);
  },
);

it('is found by the conditions that its release did not have', async () => {
  const api = await started(releasedFolder());
  const [own, qa, ops] = [api.at(anna.address, anna.token), api.at('qa@team.test'), api.at('ops@team.test')];
  const found = (box: typeof own, search: string) => box.subjects(`search=${encodeURIComponent(search)}`);
  for (const search of ['tag:shop', 'cc:oster', 'invoice-7.pdf', 'has:attachment', 'has:link', '東京']) {
    expect(await found(own, search), search).toEqual(['Счёт 7']);
  }
  // One recipient's tag is no business of another's.
  expect(await found(api.at(ben.address, ben.token), 'tag:shop')).toEqual([]);
  expect(await found(qa, 'tag:buro')).toEqual(['Labelled']);
  expect(await found(qa, 'p17x')).toEqual(['Order 17']);
  expect(await found(ops, 'is:read cc:olga')).toEqual(['For both']);
  expect(await api.at('qa+run3@team.test').subjects('limit=2')).toEqual(['Order 39', 'Order 35']);
});

it('survives SIGKILL again and again during its upgrade, and gets further each time', async () => {
  const [folder, copies] = [releasedFolder(), 3000];
  addCopies(folder, copies);
  const env = { ...LONG_LIVES, HOURBOX_DATA_DIR: folder, HOURBOX_PORT: '0', HOURBOX_SMTP_PORT: '0' };
  const drafts = () => readdirSync(folder).filter((name) => /upgrade-[\d-]+$/.test(name));
  const draftBytes = () => statSync(join(folder, drafts()[0] ?? '-'), { throwIfNoEntry: false })?.size ?? -1;
  // As the draft appears, while its first commit is written, and at moments after that.
  for (const [bytes, pause] of [
    [0, 0],
    [100_000, 0],
    [1_100_000, 7],
    [2_000_000, 30],
    [3_500_000, 2],
  ]) {
    const { child, ended } = launch({ args: ['serve'], env });
    await expect.poll(draftBytes, { interval: 2 }).toBeGreaterThanOrEqual(bytes);
    await sleep(pause);
    child.kill('SIGKILL');
    await ended;
    expect(drafts()).toHaveLength(1);
  }

  const api = await started(folder);
  expect(api.output()).toMatch(/upgrad/i);
  expect(drafts()).toEqual([]);
  for (const box of [anna, ben, answers.boxes.at(-1)]) await expectBox(api, box);
  await api.stop();
  const db = new DatabaseSync(join(folder, 'hourbox.db'));
  onTestFinished(() => db.close());
  const total = answers.team.length + copies;
  const sql = `SELECT total, (SELECT count(*) FROM entries WHERE box = 'team') AS entries,
    (SELECT * FROM pragma_integrity_check) AS integrity FROM tallies WHERE box = 'team'`;
  expect(db.prepare(sql).get()).toEqual({ total, entries: total, integrity: 'ok' });
});
