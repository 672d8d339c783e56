import { afterEach, expect, it, vi } from 'vitest';
import type { Storage } from '../storage';
import { addCatchAll, aMessage, idsIn, listOf, selecting, spooledOf, TEAM } from '../suite/fixtures.suite';
import { Database } from './database';
import { opened, seeded } from './open.suite';

afterEach(() => void vi.restoreAllMocks());

const ANN = { kind: 'address', address: 'ann@team.test' } as const;

function addSpooled(storage: Storage, mail = aMessage()) {
  storage.spool!.put(spooledOf(mail));
  return addCatchAll(storage, mail);
}

it('lists and counts the newest mail with no statement, while mail only arrives', async () => {
  const { storage, messages } = await opened();
  const mails = Array.from({ length: 8 }, () => aMessage());
  await idsIn(storage, TEAM, { limit: 5 });
  for (const [index, mail] of mails.entries()) await (index % 2 ? addSpooled : addCatchAll)(storage, mail);
  const statements = vi.spyOn(Database.prototype, 'all');
  const newest = mails.map(({ id }) => id).reverse();
  expect(await idsIn(storage, TEAM, { limit: 5 })).toEqual(newest.slice(0, 5));
  expect(await messages.count(TEAM, selecting())).toBe(8);
  expect(statements).not.toHaveBeenCalled();
  expect(await idsIn(storage, TEAM, { limit: 7 })).toEqual(newest.slice(0, 7));
});

it('lets go of the page once nobody lists it', async () => {
  const { storage } = await opened();
  await idsIn(storage, TEAM, { limit: 5 });
  for (let count = 0; count < 21; count++) await addCatchAll(storage, aMessage());
  const statements = vi.spyOn(Database.prototype, 'all');
  expect(await idsIn(storage, TEAM, { limit: 5 })).toHaveLength(5);
  expect(statements).toHaveBeenCalled();
});

it('answers as the file does, whatever is written and however much of it at once', async () => {
  const { storage, messages } = await opened();
  const random = seeded(11);
  const start = Date.now();
  const sent = [aMessage()];
  const any = () => sent.at(-1 - random(Math.min(sent.length, 6)))!;
  const fresh = () => {
    const to = [['ann@team.test'], ['bob@team.test'], ['ann@team.test', 'bob@team.test']][random(3)];
    const keepUntil = start + (random(40) ? 1e9 : 1e6);
    return sent[sent.push(aMessage({ keepUntil, envelope: { from: '', to, helo: '' } })) - 1];
  };
  const changes = [
    () => addCatchAll(storage, any()),
    () => addCatchAll(storage, fresh(), 0),
    () => messages.remove(random(2) ? TEAM : ANN, any().id),
    () => messages.setRead(TEAM, any().id, !random(3)),
    () => messages.setAllRead(TEAM, selecting(), !random(2)),
    () => messages.setTags(ANN, any().id, [`tag${random(9)}`]),
    () => (random(4) ? storage.sweep(start + 2e6) : messages.removeAll(ANN, selecting())),
  ];
  const step = () =>
    [
      () => addSpooled(storage, fresh()),
      () => addCatchAll(storage, fresh()),
      () => listOf(storage, TEAM, { limit: 1 + random(8) }),
      changes[random(changes.length)],
    ][random(4)]();
  // A condition that every mail meets keeps the kept page out of it.
  const inFile = [{ field: 'since', value: 0 } as const];
  for (let round = 0; round < 400; round++) {
    await Promise.all(Array.from({ length: 1 + random(4) }, step));
    const [now, limit] = [start + (random(3) ? 0 : 2e6), 1 + random(8)];
    const [page, total] = [await listOf(storage, TEAM, { now, limit }), await messages.count(TEAM, { now, query: [] })];
    expect(page).toEqual(await listOf(storage, TEAM, { now, limit, query: inFile }));
    expect(total).toBe(await messages.count(TEAM, { now, query: inFile }));
  }
});
