// Decodes a transaction with what is known of its contracts.
import type { Hex } from '../../../model/fields.ts';
import type { Holder } from '../../shared/family.ts';
import type { Grant } from '../grants.ts';
import type { Known } from '../known.ts';
import type { Transaction } from '../transaction.ts';
import { type Decoded, leavesOf, type Move } from './action.ts';
import { decodeCall } from './calls.ts';

/** Nothing for a deployment. */
export function readTransactionCall(
  { to, value, data }: Transaction,
  { network }: Holder,
  known: Known,
): Decoded | undefined {
  if (!to) return undefined;
  const call = decodeCall({ to, value, data }, (token) =>
    Boolean(known.tokens.get(token)?.isCollection),
  );
  if (call.kind !== 'wrap' && call.kind !== 'unwrap') return call;
  // Vaults and pools have a `deposit` and a `withdraw` too. A wrapper is named after its coin.
  const { symbol = '', decimals } = known.tokens.get(to) ?? {};
  const isWrapper = /^W/i.test(symbol) && decimals === network.coin.decimals;
  return isWrapper ? call : { to, value, data, kind: 'unknown' };
}

/** All that calls say they will do with tokens. */
export interface Claims {
  /** Out of the account. */
  moves: Move[];
  /** Of the account's. */
  grants: Grant[];
  tokens: Hex[];
}

export function claimsOf(calls: Decoded[], account: string): Claims {
  const claims: Claims = { moves: [], grants: [], tokens: [] };
  for (const call of calls.flatMap(leavesOf)) {
    if (call.kind === 'transfer') {
      claims.tokens.push(...call.moves.map(({ token }) => token));
      if ((call.from ?? account) === account) claims.moves.push(...call.moves);
    }
    if (call.kind === 'grant') {
      claims.tokens.push(...call.grants.flatMap(({ token }) => token ?? []));
      if ((call.owner ?? account) === account) claims.grants.push(...call.grants);
    }
    if (call.kind === 'wrap' || call.kind === 'unwrap') claims.tokens.push(call.to);
    if (call.kind === 'unwrap') claims.moves.push({ token: call.to, amount: call.amount });
  }
  return claims;
}
