import { closeSync, constants, fsyncSync, openSync, statSync, writeSync } from 'node:fs';

/** Room for about a dozen usual mails. It is written anew after each erasure, so more would be a waste. */
const STEP_BYTES = 256 << 10;

/**
 * Keeps zeros past the end of the write-ahead log, which SQLite takes for no frame and writes over. An fsync takes a
 * third longer when the file has grown, since the file system has to commit its own journal too.
 */
export class LogRoom {
  #size = 0;

  constructor(
    private readonly path: string,
    private readonly mostBytes: number,
  ) {}

  /** For a moment when no write waits. It only saves time, so a fault is left for the next commit to meet. */
  extend(): void {
    try {
      const { size } = statSync(this.path);
      if (!size || size === this.#size || size >= this.mostBytes) return;
      // SQLite holds no lock on this file, so closing it gives none up.
      const file = openSync(this.path, constants.O_WRONLY | constants.O_APPEND);
      try {
        this.#size = size + writeSync(file, Buffer.alloc(STEP_BYTES));
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    } catch {
      this.#size = 0;
    }
  }
}
