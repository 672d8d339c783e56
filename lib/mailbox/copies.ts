// Which copies a mail is stored as, and whether they fit.
import { HourboxError } from '../errors';
import type { Addressee, Box, Claim } from '../storage/storage';
import { claimBox, TEAM_BOX } from './access';
import type { Context } from './context';
import { type Destination, hasRoom, locate, mailboxFull, quotaOf } from './gate';

type Group = Destination & Addressee;

/** One stored copy: a claim's own, or the one that all catch-all recipients share. */
export interface Copy {
  claim: Claim | null;
  addressees: Addressee[];
}

/** A mailbox that was claimed after `latestClaim` gets none. */
export async function planCopies(
  context: Context,
  to: string[],
  size: number,
  latestClaim = Infinity,
): Promise<Copy[]> {
  const recipients = [...new Set(to)];
  const destinations = await Promise.all(recipients.map((recipient) => locate(context, recipient, size)));
  const groups = new Map<string, Group>();
  recipients.forEach((recipient, index) => {
    for (const destination of destinations[index] ?? []) {
      if ((destination.claim?.createdAt ?? 0) > latestClaim) continue;
      const group = groups.get(destination.address) ?? { to: [], ...destination };
      group.to.push(recipient);
      groups.set(group.address, group);
    }
  });
  const copies: Copy[] = [];
  const shared: Copy = { claim: null, addressees: [] };
  for (const { claim, address, to } of groups.values()) {
    if (claim) copies.push({ claim, addressees: [{ address, to }] });
    else shared.addressees.push({ address, to });
  }
  return shared.addressees.length ? [...copies, shared] : copies;
}

export const boxOf = ({ claim }: Copy): Box => (claim ? claimBox(claim) : TEAM_BOX);

export async function requireRoom(context: Context, copies: Copy[], size: number): Promise<void> {
  const most = Math.max(...copies.map(({ claim }) => (claim ? quotaOf(context.config, claim).bytes : Infinity)));
  if (size > most) throw new HourboxError('too_large', `The mail is larger than a whole mailbox, ${most} bytes`);
  // Storage has the last word. Asking first spares other recipients a mail that shows and is then taken back.
  if (copies.length === 1) return;
  const room = await Promise.all(copies.map(({ claim }) => !claim || hasRoom(context, claim, size)));
  if (!room.every(Boolean)) throw mailboxFull();
}
