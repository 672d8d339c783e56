import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '@/tests/support/folders';
import { LogRoom } from './log-room';

it('adds zeros after a log that has grown, up to a limit, and leaves an empty or missing one alone', () => {
  const path = join(temporaryFolder(), 'log');
  const room = new LogRoom(path, 400_000);
  const sizeAfter = (change: () => void) => {
    change();
    room.extend();
    return statSync(path).size;
  };
  room.extend();
  expect(existsSync(path)).toBe(false);
  expect(sizeAfter(() => writeFileSync(path, ''))).toBe(0);
  const extended = sizeAfter(() => writeFileSync(path, 'frames'));
  expect(readFileSync(path).equals(Buffer.concat([Buffer.from('frames')], 6 + (256 << 10)))).toBe(true);
  expect(sizeAfter(() => undefined)).toBe(extended);
  const twice = sizeAfter(() => appendFileSync(path, 'frames'));
  expect(twice).toBe(2 * extended);
  expect(sizeAfter(() => appendFileSync(path, 'frames'))).toBe(twice + 6);
});
