// The call that moves a token, and its reading back from the bytes that are signed.
import { numberToHex } from 'viem';
import type { Token } from '../../assets/store.ts';
import { Code, CodedError } from '../../lib/errors.ts';
import type { Hex } from '../../lib/fields.ts';
import { readAddress } from './address.ts';

export interface TokenTransfer {
  token: Token;
  to: Hex;
  amount: bigint;
}

/** Where ERC-1155's `bytes` argument starts: after five words. It is empty. */
const DATA_OFFSET = 160n;

const call = (selector: Hex, ...words: (bigint | string)[]): Hex =>
  `${selector}${words.map((word) => numberToHex(BigInt(word), { size: 32 }).slice(2)).join('')}`;

/** `transfer`, or `safeTransferFrom`, which a contract that could not hold the item refuses. */
function encode({ token: { standard, tokenId }, to, amount }: TokenTransfer, from: string) {
  if (standard === 'ERC-20') return call('0xa9059cbb', to, amount);
  if (tokenId === undefined) return undefined;
  if (standard === 'ERC-721')
    return amount === 1n ? call('0x42842e0e', from, to, tokenId) : undefined;
  if (standard !== 'ERC-1155') return undefined;
  return call('0xf242432a', from, to, tokenId, amount, DATA_OFFSET, 0n);
}

export function encodeTokenTransfer(transfer: TokenTransfer, from: string): Hex {
  const data = encode(transfer, from);
  if (!data) throw new CodedError(Code.unsupported, 'Valise cannot send this kind of token.');
  return data;
}

/** Gives a transfer only if encoding it again gives exactly these bytes. */
export function readTokenTransfer(
  { to: contract, data }: { to?: Hex; data: Hex },
  from: string,
  tokens: Token[],
): TokenTransfer | undefined {
  const words = data.slice(10).match(/.{64}/g) ?? [];
  return tokens
    .filter(({ address }) => address.toLowerCase() === contract?.toLowerCase())
    .flatMap((token): TokenTransfer[] => {
      const [to, amount] =
        token.standard === 'ERC-20'
          ? words
          : [words[1], token.standard === 'ERC-721' ? '1' : words[3]];
      if (!to || !amount) return [];
      return [{ token, to: readAddress(`0x${to.slice(24)}`, 'to'), amount: BigInt(`0x${amount}`) }];
    })
    .find((transfer) => encode(transfer, from) === data);
}
