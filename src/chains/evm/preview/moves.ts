// The tokens that a preview saw move, against those that the calls name.
import { sum } from '../../../model/amount.ts';
import type { Move } from '../decode/action.ts';
import type { Known } from '../known.ts';
import { watchKey } from './watches.ts';

/** A collection's count stands only for the items whose ids were not seen. */
export function withoutCounted(moves: Move[], known: Known): Move[] {
  return moves.flatMap((move) => {
    if (move.item || known.tokens.get(move.token)?.decimals !== undefined) return move;
    const items = moves.filter(
      ({ token, item }) => token === move.token && item?.standard === 'ERC-721',
    );
    const amount = move.amount - sum(items.map((one) => one.amount));
    return amount === 0n ? [] : { ...move, amount };
  });
}

function totals(moves: Move[]): Map<string, Move> {
  const byKey = new Map<string, Move>();
  for (const move of moves) {
    const earlier = byKey.get(watchKey(move))?.amount ?? 0n;
    byKey.set(watchKey(move), { ...move, amount: earlier + move.amount });
  }
  return byKey;
}

/**
 * How the tokens that leave compare with those that the calls name. A preview sees only the net
 * change, so what the calls say that they bring in, of a token that also leaves, is taken off.
 */
export function discrepancy(
  moves: Move[],
  claimed: Move[],
  gained: Move[],
): { isHiding: boolean; differing: Move[] } {
  const said = totals(claimed);
  const passing = gained.filter((move) => said.has(watchKey(move)));
  const measured = totals([...moves, ...passing.map((one) => ({ ...one, amount: -one.amount }))]);
  const amountIn = (all: Map<string, Move>, key: string): bigint => all.get(key)?.amount ?? 0n;
  // Some tokens charge a fee on top, and those that count in shares are out by a unit or two.
  const isHiding = [...measured].some(
    ([key, { amount }]) => -amount * 10n > amountIn(said, key) * 11n,
  );
  const differing = [...said].flatMap(([key, move]) => {
    if (claimed.some((one) => one.isMost && watchKey(one) === key)) return [];
    const gap = amountIn(measured, key) + move.amount;
    return (gap < 0n ? -gap : gap) * 1000n > move.amount ? move : [];
  });
  return { isHiding, differing };
}
