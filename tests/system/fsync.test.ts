// A kill loses nothing that was merely written, so only the order of the system calls shows what a power cut would keep.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { startApi } from '../support/api';
import { temporaryFolder } from '../support/folders';
import { BIN } from '../support/server';
import { dial, mailOfSize } from '../support/smtp';

/** For each 250 of a trace: whether the mail's id had been written to the log before an fsync of it that had ended. */
function acknowledgements(trace: string) {
  let [written, synced, syncer] = ['', '', ''];
  const found: boolean[] = [];
  for (const [, thread, call] of trace.matchAll(/^(\d+) +(.*)$/gm)) {
    if (/^pwrite64\(\d+<.*-wal>/.test(call)) written += call;
    if (/^f(data)?sync\(\d+<.*-wal>/.test(call)) syncer = thread;
    if (thread === syncer && /sync.*= 0$/.test(call)) [written, synced, syncer] = ['', synced + written, ''];
    const id = /^write\(.*"250 Ok: queued as (\w+)/.exec(call)?.[1];
    if (id) found.push(synced.includes(id));
  }
  return found;
}

it('answers 250 only after the fsync, for mail that comes alone, in a row, together or large', async () => {
  const trace = join(temporaryFolder(), 'trace');
  const calls = '--trace=pwrite64,write,fsync,fdatasync';
  const api = await startApi({
    command: ['strace', '-D', '-f', '-y', '-s1024', calls, '-o', trace, process.execPath, BIN],
  });
  const addresses = [(await api.claim()).address, 'qa@team.test'];
  async function send(count: number, size: number, pause = 0) {
    const client = await dial(api);
    for (let index = 0; index < count; index++) {
      if (pause) await sleep(pause);
      expect((await client.deliver(addresses[index % 2], mailOfSize(size))).code).toBe(250);
    }
  }
  await send(6, 3000, 150);
  await send(10, 3000);
  await send(2, 700_000);
  await Promise.all(Array.from({ length: 6 }, () => send(4, 3000)));
  await api.stop();
  await expect.poll(() => acknowledgements(readFileSync(trace, 'latin1'))).toEqual(Array(42).fill(true));
});
