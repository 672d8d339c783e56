import type { MessageStore, Tally } from '../storage';
import type { Bodies } from './bodies';
import type { Database } from './database';
import type { Front } from './front';
import { claimKey, findEntry, TEAM } from './message-rows';
import { INLINE_BYTES } from './packing';
import type { SqliteSpool } from './spool';
import { tallyOf } from './tallies';
import type { Writer } from './writes';

/** Far more than a spooled mail can count for with each addressee. */
const MOST_WEIGHT = 4 << 20;

export interface Parts {
  db: Database;
  writer: Writer;
  bodies: Bodies;
  spool: SqliteSpool;
  front: Front;
}

export function adds({ db, writer, bodies, spool, front }: Parts): Pick<MessageStore, 'add' | 'addCatchAll'> {
  // Remembered, so that the position of a removed mail, which a cursor may name, is not given again.
  let last = Math.max(db.number('SELECT max(position) FROM messages'), db.number('SELECT max(last) FROM sieve'));
  /** To be asked as the write is sent, since the writer commits in that order. */
  const nextPosition = (receivedAt: number): number => (last = Math.max(last + 1, receivedAt * 1000));

  return {
    add(claimId, { raw, ...mail }, quota) {
      const hasRoom = ({ total, bytes }: Tally): boolean => total < quota.messages && bytes + mail.size <= quota.bytes;
      return bodies.write(mail.id, raw, (bytes) =>
        spool.add(mail.id, hasRoom, (spooled) =>
          writer.call('add', [claimKey(claimId), { bytes, spooled, ...mail }, nextPosition(mail.receivedAt), quota]),
        ),
      );
    },

    async addCatchAll(addressees, { raw, ...mail }, maxBytes) {
      // The writer has the last word. Asking first keeps a large mail's chunks out of the room of private mailboxes.
      const isTooLarge = raw.length > INLINE_BYTES && tallyOf(db, TEAM).bytes + raw.length > maxBytes;
      if (isTooLarge) return findEntry(db, TEAM, mail.id) ? 'stored' : 'full';
      const hasRoom = ({ bytes }: Tally): boolean => bytes + MOST_WEIGHT * addressees.length <= maxBytes;
      const outcome = await bodies.write(mail.id, raw, (bytes) =>
        spool.add(mail.id, hasRoom, (spooled) => {
          const position = nextPosition(mail.receivedAt);
          const write = writer.call('addCatchAll', [addressees, { bytes, spooled, ...mail }, position, maxBytes]);
          return spooled === 'sure' ? front.added(mail, position, write) : front.adding(mail, position, write);
        }),
      );
      return outcome === 'full' ? 'full' : 'stored';
    },
  };
}
