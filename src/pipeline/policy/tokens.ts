import type { Unit } from '../../model/amount.ts';
import type { AllowanceFact } from '../../model/facts.ts';
import { skeleton } from '../../model/look-alike.ts';
import type { Warning } from '../../model/review.ts';
import type { KnownToken } from '../../model/token.ts';
import { brief } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import { danger, notice } from './levels.ts';

/** A token that the person added counts as the real one, unless it has a built-in one's symbol. */
export function borrowedSymbol(
  { address, symbol }: Pick<KnownToken, 'address' | 'symbol'>,
  listed: KnownToken[],
  coin: Unit,
): Warning[] {
  const own = listed.find((token) => token.address === address);
  const looks = skeleton(symbol);
  // These two stand in where a contract gives no symbol.
  if (own?.isBuiltIn || !looks || symbol === 'NFT' || symbol === 'Token') return [];
  const rivals = listed.filter((token) => token.address !== address && (!own || token.isBuiltIn));
  const real = [...rivals, coin].find((unit) => skeleton(unit.symbol) === looks);
  if (!real) return [];
  const name = brief(real.symbol, 32);
  return [
    notice(
      real === coin ? say('warning.notTheCoin', { name }) : say('warning.notTheToken', { name }),
    ),
  ];
}

export function allowanceWarnings({ spenderIs, reach }: AllowanceFact): Warning[] {
  if (spenderIs === 'account') return [danger(say('warning.spenderIsAccount'))];
  return [
    ...(spenderIs === 'unknown' ? [notice(say('warning.spenderUnchecked'))] : []),
    ...(reach === 'collection' ? [notice(say('warning.wholeCollection'))] : []),
    ...(reach === 'unlimited' ? [notice(say('warning.unlimited'))] : []),
  ];
}
