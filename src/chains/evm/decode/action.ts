// What call data says that it does. Any contract may take any selector, so this is only a claim.
import type { Hex } from '../../../model/fields.ts';
import type { Grant } from '../grants.ts';
import type { Words } from './words.ts';

export interface Move {
  token: Hex;
  amount: bigint;
  /** Of an NFT. */
  item?: { id: bigint; standard: 'ERC-721' | 'ERC-1155' };
}

export type Action =
  /** `from` is absent for the caller. */
  | { kind: 'transfer'; from?: Hex; recipient: Hex; moves: Move[] }
  /** `owner` signed a permit. `amountAt` is the argument that the person may lower. */
  | { kind: 'grant'; grants: Grant[]; owner?: Hex; amountAt?: number }
  | { kind: 'wrap' | 'unwrap'; amount: bigint }
  /** `isRelayed`: the contract makes the calls in its own name. */
  | { kind: 'calls'; calls: Decoded[]; isRelayed: boolean }
  | { kind: 'plain' | 'unknown' };

export interface Call {
  to: Hex;
  value: bigint;
  data: Hex;
}

export type Decoded = Call & Action;

export interface Reading extends Call {
  args: Words;
  /** ERC-20 and ERC-721 share two selectors. */
  isCollection: boolean;
  nested(call: Call): Decoded;
}

/** Every call but the multicalls themselves. */
export const leavesOf = (call: Decoded): Decoded[] =>
  call.kind === 'calls' ? call.calls.flatMap(leavesOf) : [call];
