import { randomBytes } from 'node:crypto';
import { afterEach, expect, it, vi } from 'vitest';
import { filesHolding, temporaryFolder } from '@/tests/support/folders';
import { Thread } from '../../thread';
import { containing } from '../../query/conditions';
import type { Claim, Storage } from '../storage';
import {
  addCatchAll,
  aMailbox,
  aMessage,
  bytesOf,
  idsIn,
  ROOMY,
  selecting,
  spooledOf,
  TEAM,
} from '../suite/fixtures.suite';
import type { Database } from './database';
import { open, opened } from './open.suite';

afterEach(() => void vi.restoreAllMocks());

function put(storage: Storage, claim: Claim | null, mail = aMessage()) {
  storage.spool!.put(spooledOf(mail, claim));
  return mail;
}

const rows = (db: Database, table: string) => db.number(`SELECT count(*) FROM ${table}`);

/** Keeps the writes of one kind back, as a slow disk would, until they are let go or made to fail. */
function holdWrites(method: string) {
  const { call } = Thread.prototype;
  const held = {} as { resolve(): void; reject(error: Error): void };
  const gate = new Promise<void>((resolve, reject) => Object.assign(held, { resolve, reject }));
  gate.catch(() => undefined);
  vi.spyOn(Thread.prototype, 'call').mockImplementation(function (this: never, ...args) {
    return args[0] === method ? gate.then(() => call.apply(this, args)) : call.apply(this, args);
  });
  return held;
}

it('counts a mail as stored once it is in the spool, and shows it to every call from then on', async () => {
  const { storage, messages, db } = await opened();
  const { claim, box } = await aMailbox(storage);
  const held = holdWrites('add');
  const mail = put(storage, claim);
  expect(await messages.add(claim.id, mail, ROOMY)).toBe('stored');
  expect([rows(db, 'spool'), rows(db, 'messages')]).toEqual([1, 0]);
  const answers = Promise.all([
    idsIn(storage, box),
    idsIn(storage, box, { query: [containing('content', 'hello')] }),
    messages.tally(claim.id).then(({ total }) => total),
    messages.get(box, mail.id).then((found) => found?.id),
    bytesOf(storage, box, mail.id),
  ]);
  held.resolve();
  expect(await answers).toEqual([[mail.id], [mail.id], 1, mail.id, mail.raw]);
  expect([rows(db, 'spool'), rows(db, 'messages')]).toEqual([0, 1]);
});

it('lets a delete that comes right after take the mail', async () => {
  const { storage, messages, db } = await opened();
  const held = holdWrites('addCatchAll');
  await addCatchAll(storage, put(storage, null));
  const removed = messages.removeAll(TEAM, selecting());
  held.resolve();
  expect([await removed, rows(db, 'spool'), rows(db, 'messages')]).toEqual([1, 0, 0]);
});

it.each([
  ['mails', { messages: 1, bytes: ROOMY.bytes }],
  ['bytes', { messages: ROOMY.messages, bytes: 2 * aMessage().size - 1 }],
])('refuses a spooled mail past the quota of %s, even when the room went after it was spooled', async (_, quota) => {
  const { storage, messages } = await opened();
  const { claim, box } = await aMailbox(storage);
  const [late, early] = [put(storage, claim), aMessage()];
  expect([await messages.add(claim.id, early, quota), await messages.add(claim.id, late, quota)]).toEqual([
    'stored',
    'full',
  ]);
  expect(await messages.add(claim.id, put(storage, claim), quota)).toBe('full');
  expect(await idsIn(storage, box)).toEqual([early.id]);
});

it('lists a spooled mail before those that came while it was being written', async () => {
  const { storage } = await opened();
  const mails = [put(storage, null), aMessage(), aMessage()];
  await Promise.all(mails.map((mail) => addCatchAll(storage, mail)));
  expect(await idsIn(storage, TEAM, { direction: 'newer' })).toEqual(mails.map(({ id }) => id));
});

it('holds spooled catch-all mail to its limit', async () => {
  const { storage } = await opened();
  const outcomes = [];
  for (let count = 0; count < 20; count++) outcomes.push(await addCatchAll(storage, put(storage, null), 20_000));
  const stored = outcomes.filter((outcome) => outcome === 'stored').length;
  expect([stored > 0, outcomes.at(-1)]).toEqual([true, 'full']);
  expect(await idsIn(storage, TEAM)).toHaveLength(stored);
});

it('hands out at the next start what was neither added nor dropped, and not what was', async () => {
  const folder = temporaryFolder();
  const first = await open(folder);
  await addCatchAll(first, put(first, null));
  await first.spool!.drop(put(first, null).id);
  const left = put(first, null, aMessage({ raw: randomBytes(20_000) }));
  expect(await first.spool!.leftovers()).toEqual([]);
  await first.close();
  const { storage, db } = await opened({ folder });
  expect(await storage.spool!.leftovers()).toEqual([{ ...spooledOf(left), raw: new Uint8Array(left.raw) }]);
  await addCatchAll(storage, left);
  expect([rows(db, 'spool'), rows(db, 'messages')]).toEqual([0, 2]);
});

it('keeps a mail whose rows could not be written, and is unwell and takes no other until they are', async () => {
  const { storage } = await opened();
  await idsIn(storage, TEAM, { limit: 50 });
  const held = holdWrites('addCatchAll');
  const mail = put(storage, null);
  expect(await addCatchAll(storage, mail)).toBe('stored');
  held.reject(new Error('disk I/O error'));
  expect(await storage.messages.get(TEAM, mail.id)).toBeNull();
  expect(await idsIn(storage, TEAM, { limit: 50 })).toEqual([]);
  await expect(storage.check()).rejects.toThrow(/waiting in the spool/);
  expect(await storage.spool!.leftovers()).toMatchObject([{ id: mail.id }]);
  vi.restoreAllMocks();
  await expect(addCatchAll(storage, aMessage())).rejects.toThrow(/waiting in the spool/);
  await addCatchAll(storage, mail);
  await storage.check();
  expect(await idsIn(storage, TEAM, { limit: 50 })).toEqual([mail.id]);
});

it('waits for the rows of a mail that could not be spooled, and drops later what it could not drop', async () => {
  const { storage, db } = await opened();
  holdWrites('spool').reject(new Error('disk I/O error'));
  await addCatchAll(storage, put(storage, null));
  expect(rows(db, 'messages')).toBe(1);
  vi.restoreAllMocks();
  holdWrites('unspool').reject(new Error('disk I/O error'));
  await storage.spool!.drop(put(storage, null).id);
  vi.restoreAllMocks();
  expect([await storage.spool!.leftovers(), rows(db, 'spool')]).toEqual([[], 0]);
});

it('does not want a large mail, or one among others', async () => {
  const { storage } = await opened();
  expect([storage.spool!.wants(40_000), storage.spool!.wants(10_000)]).toEqual([false, true]);
  const other = addCatchAll(storage, aMessage());
  await new Promise((resolve) => process.nextTick(resolve));
  expect(storage.spool!.wants(10_000)).toBe(false);
  await other;
  await expect.poll(() => storage.spool!.wants(10_000)).toBe(true);
});

it('leaves no trace of a mail that was dropped or deleted, though a checkpoint had found it in the spool', async () => {
  const { storage, messages, folder, db } = await opened();
  const marked = (marker: string) => aMessage({ raw: Buffer.from(`${marker} `.repeat(1500)) });
  for (const marker of ['dropped-marker', 'deleted-marker']) {
    const mail = put(storage, null, marked(marker));
    await expect.poll(() => rows(db, 'spool')).toBe(1);
    await storage.sweep(Date.now());
    expect(filesHolding(folder, marker)).toEqual(['hourbox.db']);
    // Mail behind it, so that its pages are not simply cut off the file.
    await addCatchAll(storage, aMessage({ raw: randomBytes(60_000) }));
    if (marker === 'dropped-marker') await storage.spool!.drop(mail.id);
    else await addCatchAll(storage, mail).then(() => messages.remove(TEAM, mail.id));
    await expect.poll(() => filesHolding(folder, marker)).toEqual([]);
  }
});
