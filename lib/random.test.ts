import { expect, it } from 'vitest';
import { pooledRandom } from './random';

it('never hands out the same bytes twice, nor changes those that it has handed out', () => {
  const drawn = Array.from({ length: 2000 }, (_, index) => pooledRandom(index % 500 ? 12 : 5000));
  expect(drawn.map(({ length }) => length)).toEqual(drawn.map((_, index) => (index % 500 ? 12 : 5000)));
  expect(new Set(drawn.map((bytes) => bytes.toString('hex', 0, 12))).size).toBe(2000);
});
