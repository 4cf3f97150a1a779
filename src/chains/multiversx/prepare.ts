// What is left to decide when a transaction's turn comes.
import type { Sender } from '../shared/family.ts';
import { assertReplacesOnly, assertUnused, firstFreeNonce } from '../shared/nonces.ts';
import type { Plan } from './check.ts';
import { askAccount } from './node.ts';
import type { Transaction } from './transaction.ts';

export async function prepare(
  { transaction, replaces }: Plan,
  sender: Sender,
): Promise<Transaction> {
  // The account's nonce leaves out what waits in the pool.
  const { nonce: mined } = await askAccount(sender);
  if (!replaces) return { ...transaction, nonce: firstFreeNonce(mined, sender) };
  assertReplacesOnly(replaces.hashes, replaces.nonce, sender);
  assertUnused(replaces.nonce, mined, sender);
  return { ...transaction, nonce: replaces.nonce };
}
