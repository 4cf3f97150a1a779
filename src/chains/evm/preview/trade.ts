// A trade's limits, against what its trial gave.
import { sum } from '../../../model/amount.ts';
import { type Fact, finding } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Holder } from '../../shared/family.ts';
import { type Decoded, isUnderstood } from '../decode/action.ts';
import { tradedAmount, tradedName } from '../decode/explain-trade.ts';
import { COIN } from '../decode/legs.ts';
import { claimsOf } from '../decode/read.ts';
import { termsOf } from '../decode/terms.ts';
import { isWrapper, type Known } from '../known.ts';
import type { Effects } from './findings.ts';

/** By over a tenth, which leaves room for a token's own fee and for any usual slippage. */
const isFarUnder = (amount: bigint, whole: bigint): boolean => amount * 10n < whole * 9n;

/** `effects` is absent where there was no trial. */
export function tradeFacts(
  leaves: Decoded[],
  effects: Effects | undefined,
  known: Known,
  holder: Holder,
): Fact[] {
  const { network } = holder;
  const shown = (token: Hex, amount: bigint) => tradedAmount(token, amount, known, network);
  const tried = leaves.every(isUnderstood) && !effects?.failure ? effects : undefined;
  // Balances are net, so they tell nothing of a token that the request both gets and spends.
  const spentTokens = new Set(claimsOf(leaves, holder.address).moves.map(({ token }) => token));
  if (leaves.some(({ value }) => value > 0n)) spentTokens.add(COIN);
  // Beside other moves, they do not tell how much of a change is one trade's.
  const isAlone = leaves.filter(({ kind }) => kind !== 'grant' && kind !== 'setting').length === 1;
  const changeOf = (token: Hex): bigint | undefined =>
    tried &&
    (token === COIN
      ? tried.coin
      : sum(tried.moves.map((move) => (move.token === token ? move.amount : 0n))));

  return leaves.flatMap((call) => {
    if (call.kind !== 'trade' || !isUnderstood(call)) return [];
    const { paid, got } = termsOf(call, holder, known);
    const ofOutputs = got.flatMap(({ token, amount: least }): Fact | Fact[] => {
      const change = spentTokens.has(token) ? undefined : changeOf(token);
      if (change === undefined)
        return least === 0n
          ? finding('finding.noMinimum', { token: tradedName(token, known, network) })
          : [];
      const expected = shown(token, change);
      if (change <= 0n || isFarUnder(change, least ?? 0n))
        return finding('finding.tradeUnkept', { expected });
      if (least === undefined || (least > 0n && !isAlone) || !isFarUnder(least, change)) return [];
      return finding('finding.lowMinimum', { expected, least: shown(token, least) });
    });
    const isExactOut = call.legs.some(
      (leg) =>
        leg.kind === 'swap' &&
        leg.isExactOut &&
        (leg.from === COIN || isWrapper(leg.from, known, network)),
    );
    const ceilings = [...paid, { token: COIN, amount: call.value, isMost: isExactOut }];
    const ofInputs = ceilings.flatMap(({ token, amount: most, isMost }) => {
      const spent = -(changeOf(token) ?? 0n);
      if (!isAlone || !isMost || !most || spent <= 0n || !isFarUnder(spent, most)) return [];
      return finding('finding.highMaximum', {
        expected: shown(token, spent),
        most: shown(token, most),
      });
    });
    return [...ofOutputs, ...ofInputs];
  });
}
