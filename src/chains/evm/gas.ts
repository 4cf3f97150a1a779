import { hexToBytes } from 'viem';
import { toQuantity } from '../../model/fields.ts';
import type { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder } from '../shared/family.ts';
import { askQuantity, keepRefusal } from './node.ts';
import type { Transaction } from './transaction.ts';

type Call = Pick<Transaction, 'to' | 'value' | 'data' | 'accessList'>;

export const TRANSFER_GAS = 21_000n;

/** No node takes less (EIP-2, EIP-2028, EIP-2930). */
export function intrinsicGas({ to, data, accessList = [] }: Call): bigint {
  let gas = to ? 0 : 32_000;
  for (const byte of hexToBytes(data)) gas += byte === 0 ? 4 : 16;
  for (const { storageKeys } of accessList) gas += 2400 + 1900 * storageKeys.length;
  return TRANSFER_GAS + BigInt(gas);
}

/** The node's estimate, or its reason why the call would fail. */
export function estimateGas(
  { to, value, data, accessList }: Call,
  holder: Holder,
): Promise<bigint | NodeError> {
  const call = {
    from: holder.address,
    to,
    value: toQuantity(value),
    data,
    ...(accessList?.length && { accessList }),
  };
  return askQuantity(holder.network, 'eth_estimateGas', [call]).catch(keepRefusal);
}

/** State may move between the estimate and the block. A plain transfer's cost cannot. */
export function withMargin(estimate: bigint): bigint {
  return estimate === TRANSFER_GAS ? estimate : estimate + estimate / 5n;
}
