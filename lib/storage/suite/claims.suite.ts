import { describe, expect, it } from 'vitest';
import { randomId } from '../../tokens/secrets';
import type { Claim, Storage } from '../storage';
import { aClaim, HOUR } from './fixtures.suite';

export function claimsSuite(storage: () => Storage) {
  const endedIds = async (now: number) => (await storage().claims.ended(now, 1000)).map(({ id }) => id);
  const anEnded = (more: Partial<Claim> = {}) =>
    aClaim({ createdAt: Date.now() - HOUR, expiresAt: Date.now() - 1000, ...more });

  describe('claims', () => {
    it('gives back a claim as it was made, and null for an address that has none', async () => {
      const claim = aClaim();
      expect(await storage().claims.get(claim.address)).toBeNull();
      expect(await storage().claims.create(claim, null)).toBe(true);
      expect(await storage().claims.get(claim.address)).toEqual(claim);
    });

    it.each(['a free', 'an ended'])('lets exactly one of many racing claims take %s address', async (kind) => {
      const last = anEnded();
      if (kind === 'an ended') await storage().claims.create(last, null);
      const rivals = Array.from({ length: 10 }, () => aClaim({ address: last.address }));
      const won = await Promise.all(
        rivals.map((claim) => storage().claims.create(claim, kind === 'an ended' ? last : null)),
      );
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(await storage().claims.get(last.address)).toEqual(rivals[won.indexOf(true)]);
    });

    it('refuses to replace a claim that was extended after it was read', async () => {
      const last = anEnded();
      await storage().claims.create(last, null);
      await storage().claims.update({ ...last, expiresAt: Date.now() + HOUR, revision: 1 });
      expect(await storage().claims.create(aClaim({ address: last.address }), last)).toBe(false);
    });

    it('updates only from the revision before, and only the same claim', async () => {
      const claim = aClaim();
      await storage().claims.create(claim, null);
      const next = { ...claim, expiresAt: claim.expiresAt + HOUR, heldUntil: claim.heldUntil + HOUR, revision: 1 };
      expect(await storage().claims.update({ ...next, id: randomId() })).toBe(false);
      expect(await storage().claims.update(next)).toBe(true);
      expect(await storage().claims.update({ ...next, expiresAt: claim.expiresAt + 1 })).toBe(false);
      expect(await storage().claims.get(claim.address)).toEqual(next);
    });

    it('lists a claim as ended from its end until it is retired, and keeps it for the hold', async () => {
      const claim = anEnded();
      await storage().claims.create(claim, null);
      expect(await endedIds(claim.expiresAt - 1)).not.toContain(claim.id);
      expect(await endedIds(claim.expiresAt)).toContain(claim.id);
      await storage().claims.retire(claim);
      await storage().claims.retire(claim);
      await storage().sweep(Date.now());
      expect(await endedIds(Date.now())).not.toContain(claim.id);
      expect(await storage().claims.get(claim.address)).toEqual(claim);
    });

    it('still lists a replaced claim as ended, and retires it without touching its successor', async () => {
      const last = anEnded();
      const next = aClaim({ address: last.address });
      await storage().claims.create(last, null);
      await storage().claims.create(next, last);
      expect(await endedIds(Date.now())).toContain(last.id);
      await storage().claims.retire(last);
      expect(await endedIds(Date.now())).not.toContain(last.id);
      expect(await endedIds(next.expiresAt)).toContain(next.id);
      expect(await storage().claims.get(last.address)).toEqual(next);
    });
  });

  describe('grants and shares', () => {
    const within = ({ id, address, maxExpiresAt }: Claim) => ({ claimId: id, address, keepUntil: maxExpiresAt });
    const aGrant = (claim: Claim, holder = randomId(), shareId: string | null = null) => ({
      ...within(claim),
      holder,
      shareId,
    });
    const aShare = (claim: Claim, createdAt = Date.now()) => ({
      ...within(claim),
      id: randomId(),
      secretHash: randomId(),
      label: '',
      createdAt,
    });

    it("keeps a holder's grants apart by claim, and replaces one on the same claim", async () => {
      const { access } = storage();
      const [first, second, holder] = [aClaim(), aClaim(), randomId()];
      const grants = [aGrant(first, holder, 'old'), aGrant(first, holder, 'new'), aGrant(second, holder)];
      for (const grant of grants) await access.putGrant(grant);
      expect(await access.getGrant(holder, first.id)).toEqual(grants[1]);
      expect(await access.getGrant(randomId(), first.id)).toBeNull();
      expect(new Set(await access.listGrants(holder))).toEqual(new Set(grants.slice(1)));
      expect(await access.listGrants(randomId())).toEqual([]);
    });

    it('finds a share by id or secret, lists oldest first, and forgets a removed one', async () => {
      const { access } = storage();
      const claim = aClaim();
      const [later, earlier] = [aShare(claim, claim.createdAt + 5), aShare(claim, claim.createdAt)];
      for (const share of [later, earlier]) await access.putShare(share);
      expect(await access.listShares(claim.id)).toEqual([earlier, later]);
      expect(await access.findShare(later.secretHash)).toEqual(later);
      expect(await access.getShare(randomId(), later.id)).toBeNull();
      await access.removeShare(claim.id, later.id);
      await access.removeShare(claim.id, later.id);
      expect(await access.getShare(claim.id, later.id)).toBeNull();
      expect(await access.findShare(later.secretHash)).toBeNull();
      expect(await access.getShare(claim.id, earlier.id)).toEqual(earlier);
    });

    it("removes all of one claim's grants and shares, and no other's", async () => {
      const { access } = storage();
      const [gone, kept, holder] = [aClaim(), aClaim(), randomId()];
      const shares = [aShare(gone), aShare(kept)];
      for (const claim of [gone, kept]) await access.putGrant(aGrant(claim, holder));
      for (const share of shares) await access.putShare(share);
      await access.removeAll(gone.id);
      expect(await access.listGrants(holder)).toEqual([aGrant(kept, holder)]);
      expect(await Promise.all(shares.map(({ secretHash }) => access.findShare(secretHash)))).toEqual([
        null,
        shares[1],
      ]);
      expect(await access.listShares(gone.id)).toEqual([]);
    });
  });
}
