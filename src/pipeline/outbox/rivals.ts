import type { SignedTransaction } from '../../chains/shared/family.ts';
import type { Claims, Following } from '../../chains/shared/following.ts';

type AreRivals = (one: SignedTransaction, other: SignedTransaction) => boolean;

/** Gives the test of whether at most one of two transactions can be mined. It decodes each once. */
export function rivalry({ claimsOf }: Following): AreRivals {
  const known = new Map<string, Claims>();
  function claims(signed: SignedTransaction): Claims {
    const found = known.get(signed.hash) ?? claimsOf(signed);
    known.set(signed.hash, found);
    return found;
  }
  return (one, other) =>
    one.hash === other.hash ||
    Object.entries(claims(one)).some(([what, user]) => (claims(other)[what] ?? user) !== user);
}
