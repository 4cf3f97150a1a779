// Names that read the same to a person.

import type { Unit } from './amount.ts';
import { notice, type Warning } from './review.ts';
import type { KnownToken } from './token.ts';
import { brief } from './visible.ts';

/** Each Latin letter, then what passes for it in either case: digits, Cyrillic, Greek and signs. */
const LOOKS_LIKE =
  'aаαɑ bвьβ cсϲ dԁ eеε gɡ hнһ jј kкκ l1iіıιӏ mмμ nпη o0оο pрρ qԛ s5ѕ tтτ₮ uυս vνѵ wԝѡω xхχ yуү zζ';

/** The same for texts that look the same. Accents, marks and punctuation count for nothing. */
export function skeleton(text: string): string {
  const groups = LOOKS_LIKE.split(' ');
  return [...text.normalize('NFKD').toLowerCase()]
    .map((character) => groups.find((group) => group.includes(character))?.[0] ?? character)
    .join('')
    .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w');
}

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
  const which = real === coin ? "the network's coin" : `the ${name} in your list`;
  return [notice(`A token here calls itself ${name}, but it is not ${which}.`)];
}
