import { base64 } from '@scure/base';
import { max, min } from '../../model/amount.ts';
import {
  isObject,
  optional,
  readArray,
  readList,
  readObject,
  readString,
} from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { ignoreNotFound } from '../../platform/node/rest.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import type { Loss, TransactionStatus } from '../shared/following.ts';
import { askAccount, node, readReason } from './node.ts';
import { readCount, readWhole } from './transaction.ts';

const MAX_LISTED = 1000n;
const SUCCESSES = ['success', 'successful', 'executed'];
/** An invalid transaction is in a block too, and has used its nonce and its fee. */
const FAILURES = ['fail', 'failed', 'unsuccessful', 'invalid'];

/** What the index lacks comes from the chain's node, with no `operations`. Its event has the reason. */
function loggedReason(logs: unknown): string | undefined {
  try {
    const events = readList(readObject(logs, 'logs').events, 'events', readObject);
    const topics = events.find(({ identifier }) => identifier === 'signalError')?.topics;
    return new TextDecoder().decode(
      base64.decode(readString(readArray(topics, 'topics')[1], 'topic')),
    );
  } catch {
    return undefined;
  }
}

function readStatus(reply: unknown, field: string): TransactionStatus {
  const { status, pendingResults, round, fee, operations, logs } = readObject(reply, field);
  const word = readString(status, 'status').toLowerCase();
  const succeeded = SUCCESSES.includes(word);
  // Another shard may yet refuse what this one has passed.
  if (succeeded ? pendingResults === true : !FAILURES.includes(word)) return { state: 'waiting' };
  const error = optional(operations, 'operations', readArray)
    ?.filter(isObject)
    .find(({ type }) => type === 'error');
  const reason = readReason(error?.message ?? loggedReason(logs)) ?? say('record.noReason');
  return {
    state: 'mined',
    succeeded,
    block: optional(round, 'round', readWhole) ?? 0n,
    fee: optional(fee, 'fee', readWhole),
    problem: succeeded ? undefined : say('record.failed', { reason }),
  };
}

export async function status(
  { hash, nonce }: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const found = await node
    .ask(holder.network, `/transactions/${hash}`, readStatus)
    .catch(ignoreNotFound);
  return found ?? { state: (await askAccount(holder)).nonce > nonce ? 'overtaken' : 'unknown' };
}

/** The proof is another transaction with its nonce, among those that the account has had run. */
export async function findLoss(
  { nonce }: SignedTransaction,
  holder: Holder,
): Promise<Loss | undefined> {
  const { network, address } = holder;
  const since = max((await askAccount(holder)).nonce - nonce, 0n);
  const query = `sender=${address}&size=${min(since + 20n, MAX_LISTED)}&fields=txHash,sender,nonce,round`;
  return node.ask(network, `/accounts/${address}/transactions?${query}`, (rows, field) => {
    const user = readList(rows, field, readObject).find(
      (row) => row.sender === address && readCount(row.nonce, 'nonce') === nonce,
    );
    return user && { block: readCount(user.round, 'round'), by: readString(user.txHash, 'txHash') };
  });
}
