// What is left to decide when a transaction's turn comes.
import type { Sender } from '../shared/family.ts';
import { assertReplacesOnly, firstFreeNonce } from '../shared/nonces.ts';
import type { Plan } from './check.ts';
import { askAccount } from './node.ts';
import type { Transaction } from './transaction.ts';

export async function prepare(
  { transaction, replaces }: Plan,
  sender: Sender,
): Promise<Transaction> {
  if (replaces) assertReplacesOnly(replaces.hashes, replaces.nonce, sender);
  // The account's nonce leaves out what waits in the pool.
  const nonce = replaces?.nonce ?? firstFreeNonce((await askAccount(sender)).nonce, sender);
  return { ...transaction, nonce };
}
