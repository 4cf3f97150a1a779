// The calls that a run makes, and what the node expects of them.
import { concatHex, encodeAbiParameters } from 'viem';
import type { Transaction } from '../../chains/evm/index.ts';
import { askBytes, estimateGas, keepRefusal } from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { sum } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Payment } from './payment.ts';
import { payCall } from './registry.ts';

export type Call = Pick<Transaction, 'to' | 'value' | 'data'>;

const TRANSFER = '0xa9059cbb';
const APPROVE = '0x095ea7b3';

function tokenCall(selector: Hex, contract: Hex, to: Hex, amount: bigint): Call {
  const words = encodeAbiParameters([{ type: 'address' }, { type: 'uint256' }], [to, amount]);
  return { to: contract, value: 0n, data: concatHex([selector, words]) };
}

export const approveCall = (contract: Hex, spender: Hex, amount: bigint): Call =>
  tokenCall(APPROVE, contract, spender, amount);

export function directCall({ creditor, value, contract }: Payment): Call {
  if (contract) return tokenCall(TRANSFER, contract, creditor, value);
  return { to: creditor, value, data: '0x' };
}

/** With no contract: of the coin. */
export function totalOf(payments: Payment[], contract?: Hex): bigint {
  return sum(payments.filter((payment) => payment.contract === contract).map(({ value }) => value));
}

export function blockCall(registry: Hex, payments: Payment[]): Call {
  return { to: registry, value: totalOf(payments), data: payCall(payments) };
}

/** Its gas, or why it would fail. A token may answer false in place of reverting. */
export async function tryCall(call: Call, holder: Holder): Promise<bigint | Words> {
  const { to, data } = call;
  const [estimate, answer] = await Promise.all([
    estimateGas(call, holder),
    (data.startsWith(TRANSFER) || data.startsWith(APPROVE)) &&
      askBytes(holder.network, 'eth_call', [{ from: holder.address, to, data }, 'latest']).catch(
        keepRefusal,
      ),
  ]);
  if (typeof answer === 'string' && /^0x0{64}$/.test(answer)) return say('files.run.tokenRefuses');
  if (typeof estimate === 'bigint') return estimate;
  return say('files.run.wouldFail', { reason: estimate.message.slice(0, 200) });
}
