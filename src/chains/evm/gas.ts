import { hexToBytes, zeroAddress } from 'viem';
import { min } from '../../model/amount.ts';
import { toQuantity } from '../../model/fields.ts';
import type { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder } from '../shared/family.ts';
import { AUTHORIZATION_GAS } from './delegation.ts';
import { askQuantity, keepRefusal } from './node.ts';
import type { Transaction } from './transaction.ts';

type Call = Pick<Transaction, 'to' | 'value' | 'data' | 'accessList' | 'undelegates'>;

export const TRANSFER_GAS = 21_000n;

/** No transaction may have a higher limit (EIP-7825). */
const MOST_GAS = 2n ** 24n;

function entryGas(
  { to, data, accessList = [], undelegates }: Call,
  zeroByte: number,
  otherByte: number,
): bigint {
  let gas = to ? 0 : 32_000;
  for (const byte of hexToBytes(data)) gas += byte === 0 ? zeroByte : otherByte;
  for (const { storageKeys } of accessList) gas += 2400 + 1900 * storageKeys.length;
  return TRANSFER_GAS + BigInt(gas) + (undelegates ? AUTHORIZATION_GAS : 0n);
}

/** What most nodes take at least (EIP-2, EIP-2028, EIP-2930). */
export const intrinsicGas = (call: Call): bigint => entryGas(call, 4, 16);

/**
 * With less, a pool may refuse it. Networks price data differently (EIP-7623's floor, or XDC's 68 a
 * byte), so this goes by the dearest rule, as far as the node's estimate bears that out.
 */
export function leastGas(call: Call, estimate: bigint | NodeError): bigint {
  return typeof estimate === 'bigint' ? min(estimate, entryGas(call, 10, 68)) : intrinsicGas(call);
}

/** The node's estimate, or its reason why the call would fail. */
export async function estimateGas(
  { to, value, data, accessList, undelegates }: Call,
  holder: Holder,
): Promise<bigint | NodeError> {
  if (undelegates) {
    // By then the account has no code, so it costs what a call of any empty address does.
    const plain = await estimateGas({ to: zeroAddress, value, data }, holder);
    return typeof plain === 'bigint' ? plain + AUTHORIZATION_GAS : plain;
  }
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
  if (estimate === TRANSFER_GAS) return estimate;
  const gas = estimate + estimate / 5n;
  // An estimate above the cap shows a network that has none.
  return estimate > MOST_GAS ? gas : min(gas, MOST_GAS);
}
