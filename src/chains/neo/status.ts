import { max, min } from '../../model/amount.ts';
import { isObject, readArray, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say, type Text } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { callMany } from '../../platform/node/many.ts';
import type { Holder } from '../shared/family.ts';
import type { Loss, TransactionStatus } from '../shared/following.ts';
import { hashOf } from './address.ts';
import { declinedIn, mayDecline } from './declined.ts';
import { faultOf } from './dry-run.ts';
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
import { decodeSigned, type Signed } from './raw-transaction.ts';
import { type CallMade, callsIn } from './script.ts';

const BLOCKS_AT_ONCE = 100n;
/** What 0.1.0 gave each transaction. Its records name no first block. */
const OLD_LIFETIME = 100n;
const NO_LOG = say('record.noLog');

/** In its pool or in a block. */
export async function isOnNode(hash: string, network: Network): Promise<boolean> {
  const answer = await node.call(network, 'getrawtransaction', [hash]).catch(keepRefusal);
  return Boolean(answer) && !(answer instanceof NodeError);
}

/** Why a script did less than its calls say. Nothing if it did all. */
function failureOf(calls: CallMade[], fault: string | undefined, stack: unknown): Text | undefined {
  const failed = (reason: Text): Text => say('record.failed', { reason });
  const declined = fault ? [] : declinedIn(calls, stack);
  const [lone] = calls.length === 1 ? calls : [];
  if (lone && (declined.length > 0 || (fault?.includes('ASSERT') && mayDecline(lone))))
    return failed(say(lone.operation === 'transfer' ? 'record.declined' : 'record.voteDeclined'));
  if (declined.length === 0) return fault && failed(fault);
  if (declined.length === calls.length) return failed(say('record.allDeclined'));
  return say('record.partlyDeclined', { numbers: declined.map(({ number }) => `${number}`) });
}

function readOutcome(log: unknown, script: string): { succeeded: boolean; problem?: Text } {
  const [execution] = readArray(readObject(log, 'log').executions, 'executions');
  const { vmstate, exception, stack } = readObject(execution, 'execution');
  const problem = failureOf(callsIn(script), faultOf(vmstate, exception), stack);
  return problem ? { succeeded: false, problem } : { succeeded: true };
}

export async function status(
  { hash, raw }: Signed,
  { network, address }: Holder,
): Promise<TransactionStatus> {
  const sent = decodeSigned(raw);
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
  if (count > sent.validUntilBlock) return { state: 'overtaken' };
  return { state: (await isOnNode(hash, network)) ? 'waiting' : 'unknown' };
}

/** Nothing if this is not that block, in full. */
function hashesIn(block: unknown, number: bigint): unknown[] | undefined {
  if (!isObject(block) || block.index !== Number(number) || !Array.isArray(block.tx))
    return undefined;
  return block.tx.map((sent) => isObject(sent) && sent.hash);
}

/** A node that is behind says "unknown transaction" too. The proof is each block that could hold it. */
export async function findLoss(
  { hash, raw, firstBlock }: Signed,
  { network }: Holder,
): Promise<Loss | undefined> {
  const last = decodeSigned(raw).validUntilBlock;
  const first = firstBlock ?? max(last - OLD_LIFETIME, 0n);
  for (let from = first; from <= last; from += BLOCKS_AT_ONCE) {
    const length = Number(min(BLOCKS_AT_ONCE, last - from + 1n));
    const numbers = Array.from({ length }, (_none, at) => from + BigInt(at));
    const params = numbers.map((number) => [Number(number), true]);
    const blocks = await callMany(node, network, 'getblock', params);
    for (const [at, block] of numbers.entries()) {
      const hashes = hashesIn(blocks[at], block);
      if (!hashes) return undefined;
      if (hashes.includes(hash)) return { block, by: hash };
    }
  }
  return { block: last };
}
