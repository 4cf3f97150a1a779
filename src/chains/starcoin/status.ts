import { optional, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import type { Loss, TransactionStatus } from '../shared/following.ts';
import { ask, node, readU64 } from './node.ts';
import { readFailure } from './outcome.ts';
import { decodeSigned } from './raw-transaction.ts';
import { askSequence } from './resources.ts';

function askMined(
  signed: SignedTransaction,
  network: Network,
): Promise<TransactionStatus | undefined> {
  return ask(network, 'chain.get_transaction_info', [signed.hash], (result, field) => {
    const info = optional(result, field, readObject);
    if (!info) return undefined;
    const failure = readFailure(info.status);
    return {
      state: 'mined',
      succeeded: !failure,
      block: readU64(info.block_number, 'block_number'),
      fee: readU64(info.gas_used, 'gas_used') * decodeSigned(signed).gasPrice,
      problem: failure && say('record.failed', { reason: failure.words }),
    };
  });
}

/** In seconds. */
function askHeadTime(network: Network): Promise<bigint> {
  return ask(network, 'chain.info', [], (info, field) => {
    const head = readObject(readObject(info, field).head, 'head');
    return readU64(head.timestamp, 'timestamp') / 1000n;
  });
}

async function unminedState(
  signed: SignedTransaction,
  holder: Holder,
): Promise<'expired' | 'waiting' | 'overtaken' | 'unknown'> {
  const { network } = holder;
  // By the newest block and not the node's clock: a node that lags has yet to see it mined.
  if ((await askHeadTime(network)) >= decodeSigned(signed).expiresAt) return 'expired';
  if (await node.call(network, 'txpool.pending_txn', [signed.hash])) return 'waiting';
  return (await askSequence(holder)) > signed.nonce ? 'overtaken' : 'unknown';
}

async function look(
  signed: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus | { state: 'expired' }> {
  const mined = await askMined(signed, holder.network);
  if (mined) return mined;
  const state = await unminedState(signed, holder);
  if (state === 'waiting') return { state };
  // It may have been mined since the first look.
  return (await askMined(signed, holder.network)) ?? { state };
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
