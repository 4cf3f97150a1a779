import { optional, readObject, readQuantity } from '../../model/fields.ts';
import type { Holder, SignedTransaction, TransactionStatus } from '../shared/family.ts';
import { ask, node, transactionCount } from './node.ts';
import { decodeSigned } from './wire.ts';

function readReceipt(result: unknown, gasPrice: bigint): TransactionStatus | undefined {
  const receipt = optional(result, 'receipt', readObject);
  const block = optional(receipt?.blockNumber, 'blockNumber', readQuantity);
  if (!receipt || block === undefined) return undefined;
  return {
    state: 'mined',
    succeeded: readQuantity(receipt.status, 'status') !== 0n,
    block,
    fee: readQuantity(receipt.gasUsed, 'gasUsed') * gasPrice,
  };
}

export async function status(
  signed: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const { network } = holder;
  const { gasPrice } = decodeSigned(signed);
  const mined = await ask(network, 'quai_getTransactionReceipt', [signed.hash], (result) =>
    readReceipt(result, gasPrice),
  );
  if (mined) return mined;
  // The count comes first: if ours is mined in between, the look-up below still finds it.
  const minedCount = await transactionCount(holder, 'latest');
  if (await node.call(network, 'quai_getTransactionByHash', [signed.hash]))
    return { state: 'waiting' };
  return { state: minedCount > signed.nonce ? 'overtaken' : 'unknown' };
}
