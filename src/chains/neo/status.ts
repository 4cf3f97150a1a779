import { readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say, type Text } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import type { Loss, TransactionStatus } from '../shared/following.ts';
import { hashOf } from './address.ts';
import { toBase64 } from './bytes.ts';
import { faultOf, isFalse } from './dry-run.ts';
import { totalOf } from './fees.ts';
import {
  ask,
  askBlockCount,
  keepLack,
  keepRefusal,
  lacksMethod,
  node,
  readHeight,
} from './node.ts';
import { decodeSigned } from './raw-transaction.ts';
import { isLoneTransfer } from './script.ts';

/** Behind a load balancer, the node that is asked for a transaction may be a little behind. */
const LAG_BLOCKS = 3n;
const ALREADY_MINED = -501;
const ALREADY_POOLED = -503;
const NO_LOG = say('record.noLog');

/** Its code has changed between releases, and its wording has not. */
const saysUnknown = (answer: unknown): boolean =>
  answer instanceof NodeError && /unknown/i.test(answer.message);

/** In its pool or in a block. */
export async function isOnNode(hash: string, network: Network): Promise<boolean> {
  const answer = await node.call(network, 'getrawtransaction', [hash]).catch(keepRefusal);
  return Boolean(answer) && !(answer instanceof NodeError);
}

export async function broadcast({ raw }: SignedTransaction, network: Network): Promise<void> {
  await node.call(network, 'sendrawtransaction', [toBase64(raw)]).catch((error: unknown) => {
    if (![ALREADY_MINED, ALREADY_POOLED].includes(keepRefusal(error).code)) throw error;
  });
}

function readOutcome(log: unknown, script: string): { succeeded: boolean; problem?: Text } {
  const [execution] = readArray(readObject(log, 'log').executions, 'executions');
  const { vmstate, exception, stack } = readObject(execution, 'execution');
  const fault = faultOf(vmstate, exception);
  // A transfer that returns false moves nothing, whether or not the script then aborts.
  const gaveFalse = fault?.includes('ASSERT') ?? (Array.isArray(stack) && isFalse(stack[0]));
  const reason = gaveFalse && isLoneTransfer(script) ? say('record.declined') : fault;
  return reason
    ? { succeeded: false, problem: say('record.failed', { reason }) }
    : { succeeded: true };
}

async function look(
  { hash, raw }: SignedTransaction,
  { network, address }: Holder,
): Promise<TransactionStatus | { state: 'expired' }> {
  const sent = decodeSigned(raw);
  // Read first, so that a block that comes between the calls cannot make it look expired.
  const count = await askBlockCount(network);
  const [height, outcome] = await Promise.all([
    ask(network, 'gettransactionheight', [hash], readHeight).catch(keepLack),
    ask(network, 'getapplicationlog', [hash], (log) => readOutcome(log, sent.script)).catch(
      keepLack,
    ),
  ]);
  const block = height instanceof Error ? undefined : height;
  const fee = sent.payer === hashOf(address) ? totalOf(sent) : undefined;
  if (!(outcome instanceof Error)) {
    // A node that tells no height has the transaction in its newest block at the latest.
    const known = lacksMethod(height) ? count - 1n : block;
    return known === undefined
      ? { state: 'waiting' }
      : { state: 'mined', ...outcome, block: known, fee };
  }
  if (block !== undefined) {
    if (!lacksMethod(outcome)) return { state: 'waiting' };
    return { state: 'mined', succeeded: true, problem: NO_LOG, block, fee };
  }
  // A person pays again after "expired", so no other refusal may pass for it.
  const isUnmined = saysUnknown(lacksMethod(height) ? outcome : height);
  if (isUnmined && count > sent.validUntilBlock + LAG_BLOCKS) return { state: 'expired' };
  const isPastSending = count > sent.validUntilBlock;
  return { state: isPastSending || (await isOnNode(hash, network)) ? 'waiting' : 'unknown' };
}

export async function status(
  signed: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const found = await look(signed, holder);
  return found.state === 'expired' ? { state: 'overtaken' } : found;
}

export async function findLoss(
  signed: SignedTransaction,
  holder: Holder,
): Promise<Loss | undefined> {
  return (await look(signed, holder)).state === 'expired' ? { block: 0n } : undefined;
}
