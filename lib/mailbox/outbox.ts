import type { Addressee, Claim, NewMessage } from '../storage/storage';

/** One copy of a mail on its way into storage: a claim's own, or the one that catch-all addressees share. */
export interface Arrival {
  claim: Claim | null;
  addressees: Addressee[];
  message: NewMessage;
}

/** For those who must hear of every mail, which events do not promise. */
export interface Outbox {
  /** Whether mail to a claim, or with none catch-all mail, may be owed to anyone. */
  listensTo(claim: Claim | null): Promise<boolean>;
  /** Runs `store`. If that resolves with `stored`, this resolves once what is owed for the mail is durable too. */
  alongWith<Outcome extends string>(arrival: Arrival, store: () => Promise<Outcome>): Promise<Outcome>;
  /** Removes what an ended claim had here. Safe to repeat. */
  forget(claim: Claim): Promise<void>;
}
