// A transaction as it was approved, and the last steps to its signature.
import { Code, CodedError } from '../../model/errors.ts';
import type { AccessList } from '../evm/index.ts';
import { intrinsicGas } from '../evm/index.ts';
import {
  assertReplacesOnly,
  firstFreeNonce,
  type KeyLender,
  type Sender,
  type SignedTransaction,
} from '../shared/family.ts';
import { transactionCount } from './node.ts';
import { createAccessList, estimateGas } from './simulate.ts';
import { signUnsigned, type Unsigned } from './wire.ts';

export interface Plan extends Omit<Unsigned, 'nonce'> {
  /** Absent: the first that is free when its turn comes. */
  nonce?: bigint;
  /** The hashes of the pending transactions that it was shown to replace. */
  replaces: string[];
  /** Its access list is made again with the final nonce. Nothing else in it may change. */
  listsInTurn: boolean;
}

export async function nextNonce(sender: Sender): Promise<bigint> {
  return firstFreeNonce(await transactionCount(sender, 'pending'), sender.pending);
}

async function finalAccessList(approved: Unsigned, sender: Sender): Promise<AccessList> {
  const accessList = await createAccessList(approved, sender);
  const listed = { ...approved, accessList };
  const hasGrown = intrinsicGas(listed) > intrinsicGas(approved);
  if (hasGrown && (await estimateGas(listed, sender)) > approved.gas)
    throw new CodedError(Code.limitExceeded, 'It now needs more gas than was approved. Ask again.');
  return accessList;
}

export async function signPlan(
  { replaces, listsInTurn, ...plan }: Plan,
  sender: Sender,
  withKey: KeyLender,
): Promise<SignedTransaction> {
  const nonce = plan.nonce ?? (await nextNonce(sender));
  assertReplacesOnly(replaces, nonce, sender);
  const approved = { ...plan, nonce };
  const accessList = listsInTurn ? await finalAccessList(approved, sender) : plan.accessList;
  return withKey((key) => signUnsigned({ ...approved, accessList }, sender.address, key));
}
