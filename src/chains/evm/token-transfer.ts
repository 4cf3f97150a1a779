// The call that moves a token.

import { Code, CodedError } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import type { Token } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { callData } from './tokens.ts';

export interface TokenTransfer {
  token: Token;
  to: Hex;
  amount: bigint;
}

/** Where ERC-1155's `bytes` argument starts: after five words. It is empty. */
const DATA_OFFSET = 160n;

/** `transfer`, or `safeTransferFrom`, which a contract that could not hold the item refuses. */
function encode({ token: { standard, tokenId }, to, amount }: TokenTransfer, from: string) {
  if (standard === 'ERC-20') return callData('0xa9059cbb', to, amount);
  if (tokenId === undefined) return undefined;
  if (standard === 'ERC-721')
    return amount === 1n ? callData('0x42842e0e', from, to, tokenId) : undefined;
  if (standard !== 'ERC-1155') return undefined;
  return callData('0xf242432a', from, to, tokenId, amount, DATA_OFFSET, 0n);
}

export function encodeTokenTransfer(transfer: TokenTransfer, from: string): Hex {
  const data = encode(transfer, from);
  if (!data) throw new CodedError(Code.unsupported, say('error.unsendableToken'));
  return data;
}
