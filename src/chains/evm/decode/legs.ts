// The steps of a trade, in one form for every router.
import { zeroAddress } from 'viem';
import type { Hex } from '../../../model/fields.ts';
import type { Grant } from '../grants.ts';
import { toAddress, type Words } from './words.ts';

/** In place of a token's address. */
export const COIN = zeroAddress;

export type Party = Hex | 'caller' | 'router';

export interface Swap {
  kind: 'swap';
  from: Hex;
  to: Hex;
  /** Absent for all that the router holds, and where a vault decides it. */
  amount?: bigint;
  /** What comes out is fixed, so `amount` is only a ceiling. */
  isExactOut: boolean;
  /** Absent where the call has no place for one. */
  least?: bigint;
  recipient: Party;
  /** The caller pays nothing for this leg: what goes in was put there before. */
  isPrepaid?: boolean;
  /** A v2 pool swaps what it was sent, so the leg before may pay it directly. */
  isV2?: boolean;
}

/** Of what the router holds: a fixed `amount`, a share in `bips`, or else all, if that is `least`. */
export interface Payout {
  kind: 'payout';
  token: Hex;
  recipient: Party;
  amount?: bigint;
  bips?: bigint;
  least?: bigint;
  /** The coin arrives as its wrapper, whose address the call does not give. */
  isWrapped?: boolean;
}

export type Leg =
  | Swap
  | Payout
  /** Out of the caller's account. */
  | { kind: 'pull'; token: Hex; amount: bigint; recipient: Party }
  | { kind: 'permit'; grants: Grant[] }
  | { kind: 'unread' };

/** Since SwapRouter02, the addresses 1 and 2 stand for the caller and the router. */
export function partyOf(address: Hex): Party {
  const number = BigInt(address);
  return number === 1n ? 'caller' : number === 2n ? 'router' : address;
}

type Ends = Pick<Swap, 'from' | 'to'>;

export function listedEnds(args: Words, at: number): Ends {
  const [from, ...rest] = args.list(at, (path, index) => path.address(index));
  const to = rest.at(-1);
  if (!from || !to) throw new RangeError('The path is too short.');
  return { from, to };
}

/** A v3 path is tokens with a fee between each two. It runs backwards for an exact output. */
export function packedEnds(path: Hex, isExactOut: boolean): Ends {
  const hops = Math.floor((path.length - 42) / 46);
  if (hops < 1) throw new RangeError('The path is too short.');
  // Routers ignore bytes that make no whole hop, so the last 20 need not be a token.
  const token = (hop: number): Hex =>
    toAddress(BigInt(`0x${path.slice(2 + hop * 46).slice(0, 40)}`));
  return isExactOut ? { from: token(hops), to: token(0) } : { from: token(0), to: token(hops) };
}

/** Routers put the fixed amount first, and then the limit on the other. */
export function amountsAt(
  args: Words,
  at: number,
  isExactOut: boolean,
): Pick<Swap, 'kind' | 'amount' | 'least' | 'isExactOut'> {
  const [fixed, limit] = [args.uint(at), args.uint(at + 1)];
  const [amount, least] = isExactOut ? [limit, fixed] : [fixed, limit];
  return { kind: 'swap', amount, least, isExactOut };
}

export const sizeOf = (legs: Leg[]): number =>
  legs.reduce((size, leg) => size + (leg.kind === 'permit' ? leg.grants.length : 1), 0);
