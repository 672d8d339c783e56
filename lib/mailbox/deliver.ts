import { withEnvelope } from '../message/envelope';
import type { Spooled } from '../storage/spool';
import type { Box, Envelope, NewMessage, Verdicts } from '../storage/storage';
import { liveClaim } from './access';
import { catchAllFull, catchAllMaxBytes, trimCatchAll } from './catch-all-caps';
import type { Context } from './context';
import { boxOf, type Copy, planCopies, requireRoom } from './copies';
import { mailboxFull, noRecipient, quotaOf, screenOrigin } from './gate';
import { isPostmaster } from './postmaster';
import { newStamp, spool, type Stamp } from './spooling';

export interface Delivery {
  envelope: Envelope;
  raw: Uint8Array;
  verdicts?: Verdicts | null;
  /** For mail from outside, which the operator's blocks and figures are on: the sending server's address, or empty. */
  client?: string;
  /** When the gate let it in. A mailbox claimed since then is not the one that it was meant for. */
  admittedAt?: number;
  /**
   * For mail that was accepted earlier and comes from a queue. It cannot be refused any more, so each mailbox that can
   * take it does; and it may come twice, which under the same id stores once.
   */
  accepted?: Stamp;
  /** The bytes of the copy for these recipients, where they differ by who may see what. */
  rawFor?: (recipients: string[]) => Uint8Array;
}

export interface Receipt {
  id: string;
  /** How many mailboxes and catch-all addresses have the mail. */
  stored: number;
  /** How many mailboxes had no room. Only queued mail gets this far with any. */
  full: number;
}

type Outcome = 'stored' | 'full' | 'ended' | 'failed';

async function store(context: Context, { claim, addressees }: Copy, message: NewMessage): Promise<Outcome> {
  const { config, storage } = context;
  if (!claim) {
    // Thrown, so that mail from a queue stays there until there is room.
    if ((await storage.messages.addCatchAll(addressees, message, catchAllMaxBytes(config))) === 'full')
      throw catchAllFull();
    return 'stored';
  }
  const outcome = await storage.messages.add(claim.id, message, quotaOf(config, claim));
  if (isPostmaster(claim) || (await liveClaim(context, claim.address))?.id === claim.id) return outcome;
  // The mailbox ended meanwhile, and clean-up may have been past already.
  await storage.messages.drop(claim.id);
  return 'ended';
}

function publish({ events }: Context, copy: Copy, { raw, search, ...message }: NewMessage): void {
  events.publish({ type: 'received', box: boxOf(copy), message, search });
  if (copy.claim) return;
  for (const { address, to } of copy.addressees) {
    const own = { ...message, envelope: { ...message.envelope, to } };
    events.publish({ type: 'received', box: { kind: 'address', address }, message: own, search });
  }
}

/** The sender will try again for all recipients, so none may keep the mail from this try. */
async function takeBack(context: Context, copies: Copy[], id: string): Promise<void> {
  const remove = (box: Box): Promise<void> =>
    context.storage.messages.remove(box, id).then(
      () => context.events.publish({ type: 'deleted', box, id, count: 1 }),
      (error: unknown) =>
        context.log.warn({ err: error, id }, 'A deferred mail could not be taken back, so may come twice'),
    );
  await Promise.all(copies.map(boxOf).map(remove));
}

/** `stamp` is given for a mail that has its id already. */
async function readAndStore(context: Context, delivery: Delivery, copies: Copy[], stamp?: Stamp): Promise<Receipt> {
  const { envelope, raw, verdicts = null, client, accepted, rawFor } = delivery;
  const summary = await context.reader.summarize(raw);
  if (client !== undefined) await screenOrigin(context, { from: envelope.from, client }, summary.digest.from.address);
  const { id, receivedAt } = stamp ?? newStamp(context);
  const faults: unknown[] = [];

  async function storeCopy(copy: Copy): Promise<Copy & { message: NewMessage; outcome: Outcome }> {
    const own = { ...envelope, to: copy.addressees.flatMap((addressee) => addressee.to) };
    const bytes = rawFor?.(own.to) ?? raw;
    const keepUntil = copy.claim?.maxExpiresAt ?? receivedAt + context.config.catchAllTtl;
    const { digest, search, tags } = withEnvelope(summary, own);
    const message = {
      id,
      receivedAt,
      keepUntil,
      size: bytes.length,
      envelope: own,
      verdicts,
      digest,
      search,
      tags,
      raw: bytes,
    };
    try {
      const outcome = await context.webhooks.alongWith({ message, ...copy }, () => store(context, copy, message));
      return { message, outcome, ...copy };
    } catch (error) {
      faults.push(error);
      return { message, outcome: 'failed', ...copy };
    }
  }

  const tried = await Promise.all(copies.map(storeCopy));
  const having = (wanted: Outcome): typeof tried => tried.filter(({ outcome }) => outcome === wanted);
  const [stored, full] = [having('stored'), having('full').length];
  if (!accepted && (faults.length || full)) {
    await takeBack(context, [...stored, ...having('failed')], id);
    throw faults[0] ?? mailboxFull();
  }
  stored.forEach((copy) => publish(context, copy, copy.message));
  if (faults.length) throw faults[0];
  if (!stored.length && !accepted) throw noRecipient();
  if (stored.length && client !== undefined)
    context.figures.sheet?.mailTaken({ from: envelope.from, client }, raw.length);
  if (stored.some(({ claim }) => !claim)) {
    await trimCatchAll(context).catch((err: unknown) =>
      context.log.warn({ err }, 'Old catch-all mail was not deleted'),
    );
  }
  return { id, stored: stored.flatMap(({ addressees }) => addressees).length, full };
}

/**
 * Stores a mail for every envelope recipient that has a mailbox, and resolves once that is durable. Each private copy's
 * envelope names its own recipients alone. Unless the mail is `accepted` already, all get it or none does.
 */
export async function deliver(context: Context, delivery: Delivery): Promise<Receipt> {
  const { envelope, raw, verdicts = null, client, accepted, rawFor } = delivery;
  const copies = await planCopies(context, envelope.to, raw.length, accepted?.receivedAt ?? delivery.admittedAt);
  if (accepted && !copies.length) return { id: accepted.id, stored: 0, full: 0 };
  if (accepted) return readAndStore(context, delivery, copies, accepted);
  const [first] = copies;
  if (!first) throw noRecipient();
  await requireRoom(context, copies, raw.length);

  const stamp = copies.length === 1 && !rawFor && (await spool(context, { envelope, raw, verdicts, client, ...first }));
  if (!stamp) return readAndStore(context, delivery, copies);
  try {
    return await readAndStore(context, delivery, copies, stamp);
  } catch (error) {
    await context.storage.spool?.drop(stamp.id);
    throw error;
  }
}

/** To the box that it was accepted for, whoever has the address by now and whatever the settings have become. */
export function deliverSpooled(
  context: Context,
  { id, receivedAt, claim, addressees, ...mail }: Spooled,
): Promise<Receipt> {
  const accepted = { id, receivedAt };
  return readAndStore(context, { accepted, ...mail }, [{ claim, addressees }], accepted);
}
