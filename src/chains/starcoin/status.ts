import { optional, readBytes, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { ignoreForgotten } from '../../platform/node/json-rpc.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import { firstBlockWhere, type Loss, type TransactionStatus } from '../shared/following.ts';
import { askBlock, askHead, type Header } from './blocks.ts';
import { ask, node, readU64 } from './node.ts';
import { readFailure } from './outcome.ts';
import { decodeSigned } from './raw-transaction.ts';
import { askSequence, askSequenceAt } from './resources.ts';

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
      blockHash: readBytes(info.block_hash, 'block_hash'),
      fee: readU64(info.gas_used, 'gas_used') * decodeSigned(signed).gasPrice,
      problem: failure && say('record.failed', { reason: failure.words }),
    };
  });
}

const isPast = ({ time }: Header, expiresAt: bigint): boolean => BigInt(time) / 1000n >= expiresAt;

export async function status(
  signed: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const { network } = holder;
  const mined = await askMined(signed, network);
  if (mined) return mined;
  // By the newest block and not the node's clock: a node that lags has yet to see it mined.
  if (isPast(await askHead(network), decodeSigned(signed).expiresAt)) return { state: 'overtaken' };
  if (await node.call(network, 'txpool.pending_txn', [signed.hash])) return { state: 'waiting' };
  return { state: (await askSequence(holder)) > signed.nonce ? 'overtaken' : 'unknown' };
}

/** The proof is a block's own state: too late with the number unused, or with its user in it. */
export async function findLoss(
  signed: SignedTransaction,
  holder: Holder,
): Promise<Loss | undefined> {
  const { network, address } = holder;
  const { expiresAt } = decodeSigned(signed);
  async function sequenceAt(number: bigint): Promise<bigint | undefined> {
    const block = await askBlock(number, network);
    return block && askSequenceAt(holder, block.stateRoot).catch(ignoreForgotten);
  }
  async function isLate(number: bigint): Promise<boolean> {
    const block = await askBlock(number, network);
    return block !== undefined && isPast(block, expiresAt);
  }
  const isUsedAt = async (number: bigint): Promise<boolean> =>
    ((await sequenceAt(number)) ?? 0n) > signed.nonce;

  const head = await askHead(network);
  let last = head.number;
  if (isPast(head, expiresAt)) {
    last = await firstBlockWhere(isLate, last);
    const sequence = await sequenceAt(last);
    if (sequence === undefined) return undefined;
    if (sequence <= signed.nonce) return { block: last };
  }
  const block = await firstBlockWhere(isUsedAt, last);
  const user = (await askBlock(block, network))?.transactions.find(
    ({ sender, sequence }) => sender === address.toLowerCase() && sequence === signed.nonce,
  );
  return user && { block, by: user.hash };
}
