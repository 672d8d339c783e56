// A mail that comes alone goes to the disk while it is being read: see `Spool`.
import { newMessageId } from '../storage/message-id';
import type { Spooled } from '../storage/spool';
import type { Context } from './context';

export type Stamp = Pick<Spooled, 'id' | 'receivedAt'>;

export function newStamp({ now }: Context): Stamp {
  const receivedAt = now();
  return { id: newMessageId(receivedAt), receivedAt };
}

/** Resolves with what the mail is spooled as, or with null if it would not gain by that. */
export async function spool(context: Context, mail: Omit<Spooled, keyof Stamp>): Promise<Stamp | null> {
  const { storage, webhooks } = context;
  // What a webhook is owed needs an fsync after the reading, and the mail can share that one.
  if (!storage.spool?.wants(mail.raw.length) || (await webhooks.listensTo(mail.claim))) return null;
  const { id, receivedAt } = newStamp(context);
  storage.spool.put({ id, receivedAt, ...mail });
  return { id, receivedAt };
}
