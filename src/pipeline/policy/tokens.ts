import type { Unit } from '../../model/amount.ts';
import type { AllowanceFact } from '../../model/facts.ts';
import { skeleton } from '../../model/look-alike.ts';
import type { Network } from '../../model/network.ts';
import type { Warning } from '../../model/review.ts';
import { spellAddress } from '../../model/spelling.ts';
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

/** Any other could be a sentence of its maker's, inside our warning. The rows still show it. */
const PLAIN_SYMBOL = /^[\p{L}\p{N}\p{Sc}.+_-]{1,12}$/u;

export function allowanceWarnings(fact: AllowanceFact, { spelling }: Network): Warning[] {
  const { spenderIs, reach } = fact;
  const spender = spellAddress(fact.spender, spelling);
  const token = fact.symbol && PLAIN_SYMBOL.test(fact.symbol) ? fact.symbol : say('warning.tokens');
  const names = { spender, token };
  if (spenderIs === 'account') return [danger(say('warning.spenderIsAccount', names))];
  return [
    ...(spenderIs === 'unknown' ? [notice(say('warning.spenderUnchecked', names))] : []),
    ...(reach === 'collection' ? [notice(say('warning.wholeCollection', names))] : []),
    ...(reach === 'unlimited' ? [notice(say('warning.unlimited', names))] : []),
  ];
}
