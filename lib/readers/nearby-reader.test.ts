import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { preferNearby } from './nearby-reader';

function readerWhereEachTakes(ms: number) {
  let clock = 0;
  const nearby = {
    summarize: async () => {
      clock += ms;
      return 'nearby';
    },
  };
  const far = { summarize: async () => 'far', content: async () => 'far' };
  return preferNearby(nearby, far, () => clock);
}

it('sends long mail away, and any mail that is opened', async () => {
  const reader = readerWhereEachTakes(0);
  const answers = [32_768, 32_769].map((size) => reader.summarize(Buffer.alloc(size)));
  expect(await Promise.all([...answers, reader.content(Buffer.alloc(1))])).toEqual(['nearby', 'far', 'far']);
});

it('gives each turn its share, lets 32 more short mails wait in order, and sends the rest away', async () => {
  const reader = readerWhereEachTakes(8);
  const done: string[] = [];
  const all = Promise.all(
    Array.from({ length: 36 }, async (_, index) => done.push(`${await reader.summarize(Buffer.alloc(1))} ${index}`)),
  );
  await nextTurn();
  expect(done).toEqual(['nearby 0', 'nearby 1', 'far 34', 'far 35', 'nearby 2', 'nearby 3']);
  await all;
  expect(done.slice(4)).toEqual(Array.from({ length: 32 }, (_, index) => `nearby ${index + 2}`));
});
