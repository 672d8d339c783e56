import { createHash } from 'node:crypto';
import { pooledRandom } from '../random';

// 12 hex digits of epoch milliseconds, then 20 that tell apart the mails of one millisecond.
const SHAPE = /^[0-9a-f]{32}$/;
const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

let last = { time: 0, count: 0 };

/** Ids from one process rise in the order they were made, within a millisecond too. */
export function newMessageId(receivedAt: number): string {
  last = { time: receivedAt, count: receivedAt === last.time ? (last.count + 1) & 0xffff : 0 };
  return hex(receivedAt, 12) + hex(last.count, 4) + pooledRandom(8).toString('hex');
}

/** The same time and source always give the same id, so that a repeated event stores once. */
export function derivedMessageId(receivedAt: number, source: string): string {
  return hex(receivedAt, 12) + createHash('sha256').update(source).digest('hex').slice(0, 20);
}

/** Sorts before every id of that time or later, and after every earlier one. */
export const firstIdAt = (time: number): string => hex(Math.max(0, time), 12);

export const isMessageId = (text: string): boolean => SHAPE.test(text);

export const timeOf = (id: string): number => parseInt(id.slice(0, 12), 16);
