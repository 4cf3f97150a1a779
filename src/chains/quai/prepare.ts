// What is left to decide when a transaction's turn comes.

import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { AccessList } from '../evm/index.ts';
import { intrinsicGas } from '../evm/index.ts';
import type { Sender } from '../shared/family.ts';
import { assertReplacesOnly, assertUnused, firstFreeNonce } from '../shared/nonces.ts';
import { transactionCount } from './node.ts';
import type { Plan } from './plan.ts';
import { createAccessList, estimateGas } from './simulate.ts';
import type { Prepared, Unsigned } from './wire.ts';

export async function nextNonce(sender: Sender): Promise<bigint> {
  return firstFreeNonce(await transactionCount(sender, 'pending'), sender);
}

async function finalAccessList(approved: Unsigned, sender: Sender): Promise<AccessList> {
  const accessList = await createAccessList(approved, sender);
  const listed = { ...approved, accessList };
  const hasGrown = intrinsicGas(listed) > intrinsicGas(approved);
  if (hasGrown && (await estimateGas(listed, sender)).needed > approved.gas)
    throw new CodedError(Code.limitExceeded, say('error.quaiMoreGas'));
  return accessList;
}

export async function prepare(
  { replaces, listsInTurn, ...plan }: Plan,
  sender: Sender,
): Promise<Prepared> {
  if (plan.nonce !== undefined)
    assertUnused(plan.nonce, await transactionCount(sender, 'latest'), sender);
  const nonce = plan.nonce ?? (await nextNonce(sender));
  assertReplacesOnly(replaces, nonce, sender);
  const approved = { ...plan, nonce };
  const accessList = listsInTurn ? await finalAccessList(approved, sender) : plan.accessList;
  return { ...approved, accessList, sender: sender.address };
}
