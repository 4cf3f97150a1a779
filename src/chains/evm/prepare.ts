// What is left to decide when a transaction's turn comes.

import { min } from '../../model/amount.ts';
import { Code, CodedError, fromErrorData } from '../../model/errors.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, Sender } from '../shared/family.ts';
import { assertReplacesOnly, assertUnused, firstFreeNonce } from '../shared/nonces.ts';
import { assertNoneUndelegates, isUndelegation } from './delegation.ts';
import { estimateGas, withMargin } from './gas.ts';
import { askQuantity } from './node.ts';
import type { Plan, Prepared } from './plan.ts';
import { revertOf } from './preview/revert.ts';

async function gasInTurn(plan: Plan, holder: Holder): Promise<bigint> {
  if (!plan.estimateInTurn) return plan.gas;
  const estimate = await estimateGas(plan, holder);
  if (typeof estimate !== 'bigint') throw fromErrorData(revertOf(estimate));
  if (estimate > plan.gas) throw new CodedError(Code.limitExceeded, say('error.moreGas'));
  return min(withMargin(estimate), plan.gas);
}

function countAt(block: 'latest' | 'pending', { network, address }: Holder): Promise<bigint> {
  return askQuantity(network, 'eth_getTransactionCount', [address, block]);
}

export async function nextNonce(sender: Sender): Promise<bigint> {
  const { pending, mined = [] } = sender;
  // A node that is behind does not know of the second nonce that an undelegation has used.
  const held = [
    ...pending.map(({ nonce }) => nonce),
    ...mined.filter(isUndelegation).map(({ nonce }) => nonce + 1n),
  ];
  return firstFreeNonce(await countAt('pending', sender), sender, held);
}

/** A nonce that the asker chose may leave a gap, and nothing is mined until that is filled. */
export async function waitingFacts({ nonce }: Plan, sender: Sender): Promise<Fact[]> {
  if (nonce === undefined || sender.pending.some((sent) => sent.nonce === nonce)) return [];
  const next = await nextNonce(sender);
  return nonce > next ? [finding('finding.nonceWaits', { nonce, next })] : [];
}

export async function prepare(plan: Plan, sender: Sender): Promise<Prepared> {
  assertNoneUndelegates(sender, plan.nonce);
  const gas = await gasInTurn(plan, sender);
  if (plan.nonce !== undefined) assertUnused(plan.nonce, await countAt('latest', sender), sender);
  const nonce = plan.nonce ?? (await nextNonce(sender));
  assertReplacesOnly(plan.replaces ?? [], nonce, sender);
  return { ...plan, gas, nonce };
}
