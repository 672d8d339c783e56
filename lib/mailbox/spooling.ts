// A mail that comes alone goes to the disk while it is being read: see `Spool`.
import { newMessageId } from '../storage/message-id';
import type { Spooled } from '../storage/spool';
import { boxKey, type Claim } from '../storage/storage';
import { claimBox, TEAM_BOX } from './access';
import type { Context } from './context';

export type Stamp = Pick<Spooled, 'id' | 'receivedAt'>;

export function newStamp({ now }: Context): Stamp {
  const receivedAt = now();
  return { id: newMessageId(receivedAt), receivedAt };
}

/** For a mail of one copy. Resolves with what it is spooled as, or with null if it would not gain by that. */
export async function spool(
  context: Context,
  claim: Claim | null,
  { envelope, raw, verdicts = null, client }: Pick<Spooled, 'envelope' | 'raw'> & Partial<Spooled>,
): Promise<Stamp | null> {
  const { storage, webhooks } = context;
  // What a webhook is owed needs an fsync after the reading, and the mail can share that one.
  if (!storage.spool?.wants(raw.length) || (await webhooks.listensTo(claim))) return null;
  const stamp = newStamp(context);
  storage.spool.put({ envelope, raw, verdicts, client, ...stamp }, boxKey(claim ? claimBox(claim) : TEAM_BOX));
  return stamp;
}
