// NEP-17's transfer(from, to, amount, data), as a call.
import type { Hex } from '../../model/fields.ts';
import type { Argument } from './arguments.ts';
import { decodeHash, decodeUint, encodeHash, sizeOf } from './bytes.ts';
import { NEO_HASH } from './known-tokens.ts';
import type { Call } from './script.ts';

export interface Movement {
  contract: Hex;
  /** Absent where tokens are minted or burnt. */
  from?: Hex;
  to?: Hex;
  amount: bigint;
}

export type Transfer = Required<Movement>;

/** A token may answer false and not fail, so the call aborts on that. */
export function transferCall({ contract, from, to, amount }: Transfer): Call {
  const party = (hash: Hex): Argument => ({ type: 'Hash160', bytes: encodeHash(hash) });
  return {
    contract,
    operation: 'transfer',
    args: [party(from), party(to), { type: 'Integer', value: amount }, { type: 'Null' }],
    abortOnFail: true,
  };
}

// These two read an argument as the VM does, so that no choice of type can hide a transfer.
function asHash(argument: Argument | undefined): Hex | undefined {
  const isHash = argument && 'bytes' in argument && sizeOf(argument.bytes) === 20;
  return isHash ? decodeHash(argument.bytes) : undefined;
}

function asInteger(argument: Argument | undefined): bigint | undefined {
  if (argument && 'value' in argument) return BigInt(argument.value);
  if (!argument || !('bytes' in argument) || sizeOf(argument.bytes) > 32) return undefined;
  return BigInt.asIntN(sizeOf(argument.bytes) * 8, decodeUint(argument.bytes));
}

export function transferOf({ contract, operation, args }: Call): Transfer | undefined {
  if (operation !== 'transfer' || args.length !== 4) return undefined;
  const [from, to, amount = -1n] = [asHash(args[0]), asHash(args[1]), asInteger(args[2])];
  return from && to && amount >= 0n ? { contract, from, to, amount } : undefined;
}

export const transfersOf = (calls: Call[]): Transfer[] =>
  calls.flatMap((call) => transferOf(call) ?? []);

/** Any transfer of NEO pays out the GAS that it has earned. One to oneself does only that. */
export const isClaim = ({ contract, from, to }: Transfer): boolean =>
  contract === NEO_HASH && from === to;

export type Totals = Map<Hex, bigint>;

/** By token. */
function totalsOf(movements: Movement[]): Totals {
  const totals: Totals = new Map();
  for (const { contract, amount } of movements)
    if (amount > 0n) totals.set(contract, (totals.get(contract) ?? 0n) + amount);
  return totals;
}

/**
 * What leaves an account and what reaches it. A dry run's movements can only add to what the calls
 * themselves send, and only a dry run can promise that something comes in.
 */
export function flowsOf(own: Hex, calls: Call[], seen: Movement[] = []): [Totals, Totals] {
  const out = totalsOf(transfersOf(calls).filter((one) => one.from === own && !isClaim(one)));
  const moved = seen.filter(({ from, to }) => from !== to);
  for (const [contract, amount] of totalsOf(moved.filter(({ from }) => from === own)))
    if (amount > (out.get(contract) ?? 0n)) out.set(contract, amount);
  return [out, totalsOf(moved.filter(({ to }) => to === own))];
}
