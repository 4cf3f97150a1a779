import { isObject, optional, readArray, readObject, readString } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { ignoreNotFound } from '../../platform/node/rest.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import type { TransactionStatus } from '../shared/following.ts';
import { askAccount, node, readReason } from './node.ts';
import { readWhole } from './transaction.ts';

const SUCCESSES = ['success', 'successful', 'executed'];
/** An invalid transaction is in a block too, and has used its nonce and its fee. */
const FAILURES = ['fail', 'failed', 'unsuccessful', 'invalid'];

function readStatus(reply: unknown, field: string): TransactionStatus {
  const { status, pendingResults, round, fee, operations } = readObject(reply, field);
  const word = readString(status, 'status').toLowerCase();
  const succeeded = SUCCESSES.includes(word);
  // Another shard may yet refuse what this one has passed.
  if (succeeded ? pendingResults === true : !FAILURES.includes(word)) return { state: 'waiting' };
  const error = optional(operations, 'operations', readArray)
    ?.filter(isObject)
    .find(({ type }) => type === 'error');
  const reason = readReason(error?.message) ?? say('record.noReason');
  return {
    state: 'mined',
    succeeded,
    // Each shard numbers its own blocks. Rounds are common to all.
    block: optional(round, 'round', readWhole) ?? 0n,
    fee: optional(fee, 'fee', readWhole),
    problem: succeeded ? undefined : say('record.failed', { reason }),
  };
}

export async function status(
  { hash, nonce }: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const look = (): Promise<TransactionStatus | undefined> =>
    node.ask(holder.network, `/transactions/${hash}`, readStatus).catch(ignoreNotFound);
  const found = await look();
  if (found) return found;
  if ((await askAccount(holder)).nonce <= nonce) return { state: 'unknown' };
  // It may have been run since the first look.
  return (await look()) ?? { state: 'overtaken' };
}
