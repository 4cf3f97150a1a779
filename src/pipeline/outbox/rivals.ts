import type { SignedTransaction } from '../../chains/shared/family.ts';
import type { Following } from '../../chains/shared/following.ts';

type AreRivals = (one: SignedTransaction, other: SignedTransaction) => boolean;

/** Gives the test of whether at most one of two transactions can be mined. It decodes each once. */
export function rivalry({ claimsOf }: Following): AreRivals {
  const known = new Map<string, string[]>();
  function claims(signed: SignedTransaction): string[] {
    const found = known.get(signed.hash) ?? claimsOf(signed);
    known.set(signed.hash, found);
    return found;
  }
  return (one, other) => claims(one).some((claim) => claims(other).includes(claim));
}
