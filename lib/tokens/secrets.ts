import { createHmac, hash, randomBytes, timingSafeEqual } from 'node:crypto';

const sha256 = (text: string): Buffer => hash('sha256', text, 'buffer');

/** What is stored in place of a secret. Secrets are random, so a fast hash with no salt is enough. */
export const hashSecret = (secret: string): string => hash('sha256', secret, 'base64url');

export const randomId = (): string => randomBytes(16).toString('hex');

/** 192 random bits. */
export const randomSecret = (): string => randomBytes(24).toString('base64url');

const CHECK_LENGTH = 6;
const withCheck = (body: string): string => body + hashSecret(body).slice(0, CHECK_LENGTH);

/**
 * A bearer token or cookie value. It ends in a checksum, so that a mistyped token (401) is told from one whose mailbox
 * has gone (404) without keeping any record of that mailbox.
 */
export const newToken = (): string => withCheck(`hb_${randomSecret()}`);

export const isToken = (text: string): boolean =>
  /^hb_[\w-]{38}$/.test(text) && withCheck(text.slice(0, -CHECK_LENGTH)) === text;

/** Takes the same time wherever the two differ, and whatever their lengths. */
export const sameSecret = (a: string, b: string): boolean => timingSafeEqual(sha256(a), sha256(b));

/** Most lists are settings, which every request is held against. */
const digests = new WeakMap<readonly string[], Buffer[]>();

/** As `amongSecrets`, for a secret whose `hashSecret` is known. */
export function hashAmongSecrets(hashed: string, candidates: readonly string[]): boolean {
  const known = digests.get(candidates) ?? candidates.map((candidate) => Buffer.from(hashSecret(candidate)));
  digests.set(candidates, known);
  const digest = Buffer.from(hashed);
  return known.filter((candidate) => timingSafeEqual(digest, candidate)).length > 0;
}

/** Compares with every candidate, so that the time does not tell which one matched. */
export const amongSecrets = (secret: string, candidates: readonly string[]): boolean =>
  hashAmongSecrets(hashSecret(secret), candidates);

/** Keyed by the session's own secret, so it needs no storage and outlives any key rotation. */
export const csrfTokenFor = (session: string): string =>
  createHmac('sha256', session).update('csrf').digest('base64url');

/** Shows that a session knew an API key, without holding the key. It stops working when that key is withdrawn. */
export const teamProofFor = (session: string, apiKey: string): string =>
  createHmac('sha256', apiKey).update(`team:${session}`).digest('base64url');
