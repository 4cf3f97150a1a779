// What is left to decide when a transaction's turn comes.
import { min } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { assertReplacesOnly, firstFreeNonce, type Holder, type Sender } from '../shared/family.ts';
import { estimateGas, withMargin } from './gas.ts';
import { askQuantity } from './node.ts';
import type { Plan, Prepared } from './plan.ts';

async function gasInTurn(plan: Plan, holder: Holder): Promise<bigint> {
  if (!plan.estimateInTurn) return plan.gas;
  const estimate = await estimateGas(plan, holder);
  if (typeof estimate !== 'bigint') throw estimate;
  if (estimate > plan.gas)
    throw new CodedError(Code.limitExceeded, 'It needs more gas than was approved.');
  return min(withMargin(estimate), plan.gas);
}

export async function prepare(plan: Plan, sender: Sender): Promise<Prepared> {
  const { network, address, pending } = sender;
  const gas = await gasInTurn(plan, sender);
  const nonce =
    plan.nonce ??
    firstFreeNonce(
      await askQuantity(network, 'eth_getTransactionCount', [address, 'pending']),
      pending,
    );
  assertReplacesOnly(plan.replaces ?? [], nonce, sender);
  return { ...plan, gas, nonce };
}
