import { optional, readObject, readQuantity } from '../../model/fields.ts';
import { fromNode } from '../../platform/node/client.ts';
import type { Holder, SignedTransaction, TransactionStatus } from '../shared/family.ts';
import { askQuantity, node } from './node.ts';
import { decodeSigned } from './plan.ts';
import { systemFailure } from './platon-system.ts';

function readReceipt(
  result: unknown,
  signed: SignedTransaction,
  { network }: Holder,
): TransactionStatus | undefined {
  const receipt = optional(result, 'receipt', readObject);
  const quantity = (name: string): bigint | undefined =>
    optional(receipt?.[name], name, readQuantity);
  const block = quantity('blockNumber');
  if (block === undefined) return undefined;
  const { to, feeCap } = decodeSigned(signed);
  const problem = network.traits?.includes('platon-system-contracts')
    ? systemFailure(to, receipt?.logs)
    : undefined;
  const fee =
    (quantity('gasUsed') ?? 0n) * (quantity('effectiveGasPrice') ?? feeCap) +
    (quantity('l1Fee') ?? 0n);
  return { state: 'mined', succeeded: quantity('status') !== 0n && !problem, block, fee, problem };
}

export async function status(
  signed: SignedTransaction,
  holder: Holder,
): Promise<TransactionStatus> {
  const { network, address } = holder;
  const receipt = await node.call(network, 'eth_getTransactionReceipt', [signed.hash]);
  const mined = fromNode('eth_getTransactionReceipt', () => readReceipt(receipt, signed, holder));
  if (mined) return mined;
  // The count comes first: if ours is mined in between, the look-up below still finds it.
  const minedCount = await askQuantity(network, 'eth_getTransactionCount', [address, 'latest']);
  if (await node.call(network, 'eth_getTransactionByHash', [signed.hash]))
    return { state: 'waiting' };
  return { state: minedCount > signed.nonce ? 'overtaken' : 'unknown' };
}
