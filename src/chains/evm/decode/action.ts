// What call data says that it does. Any contract may take any selector, so this is only a claim.
import type { Hex } from '../../../model/fields.ts';
import type { Grant } from '../grants.ts';
import type { Leg } from './legs.ts';
import type { Words } from './words.ts';

/** Offsets may all lead to the same bytes, so the data's length is no bound on the work. */
export const MAX_PARTS = 1000;

export interface Move {
  token: Hex;
  amount: bigint;
  /** Of an NFT. */
  item?: { id: bigint; standard: 'ERC-721' | 'ERC-1155' };
  /** The call may take less. */
  isMost?: boolean;
}

export type Setting =
  | 'addOwner'
  | 'removeOwner'
  | 'swapOwner'
  | 'threshold'
  | 'addModule'
  | 'removeModule'
  | 'guard'
  | 'handler'
  | 'implementation';

export type VaultOperation = 'deposit' | 'mint' | 'withdraw' | 'redeem';

export type Action =
  /** `from` is absent for the caller. */
  | { kind: 'transfer'; from?: Hex; recipient: Hex; moves: Move[] }
  /** `owner` signed a permit. `amountAt` is the argument that the person may lower. */
  | { kind: 'grant'; grants: Grant[]; owner?: Hex; amountAt?: number }
  | { kind: 'wrap' | 'unwrap'; amount: bigint }
  /** `isRelayed`: the contract makes the calls in its own name. */
  | { kind: 'calls'; calls: Decoded[]; isRelayed: boolean }
  /** A router's work, or a vault's. */
  | { kind: 'trade'; legs: Leg[]; deadline?: bigint; vault?: VaultOperation }
  /** Becomes a trade once the contract has named its asset. */
  | { kind: 'vault'; operation: VaultOperation; amount: bigint; receiver: Hex; owner?: Hex }
  /** The Safe at `to` makes the steps. With `refunded`, it pays for gas: zero is whoever sends it. */
  | { kind: 'safe'; steps: Decoded[]; refunded?: Hex }
  | { kind: 'safe-hash'; hash: Hex }
  /** Only as a step of a Safe, like `delegate` and `unread`. */
  | { kind: 'setting'; setting: Setting; address?: Hex; old?: Hex; threshold?: bigint }
  | { kind: 'plain' | 'unknown' | 'delegate' | 'unread' };

export interface Call {
  to: Hex;
  value: bigint;
  data: Hex;
}

export type Decoded = Call & Action;
export type DecodedAs<Kind extends Action['kind']> = Extract<Decoded, { kind: Kind }>;

export interface Reading extends Call {
  args: Words;
  /** ERC-20 and ERC-721 share two selectors. */
  isCollection: boolean;
  nested(call: Call): Decoded;
}

/** Every call but the multicalls themselves. */
export const leavesOf = (call: Decoded): Decoded[] =>
  call.kind === 'calls' ? call.calls.flatMap(leavesOf) : [call];

export const isUnderstood = (call: Decoded): boolean =>
  call.kind === 'trade'
    ? call.legs.every(({ kind }) => kind !== 'unread')
    : call.kind !== 'unknown';
