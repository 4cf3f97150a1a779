// What the chain says became of a nonce.
import { readAddress } from '../../chains/evm/address.ts';
import { askQuantity, node } from '../../chains/evm/node.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { max } from '../../model/amount.ts';
import {
  isObject,
  optional,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { askerOf, fromNode } from '../../platform/node/client.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import type { Call } from './transfers.ts';

/** Where a node has no `finalized` block, a transaction is final under this many later ones. */
export const FINAL_DEPTH = 12n;

export interface Receipt {
  hash: string;
  block: bigint;
  succeeded: boolean;
  hasLogs: boolean;
}

export const headOf = (network: Network): Promise<bigint> =>
  askQuantity(network, 'eth_blockNumber', []);

export async function finalizedBlock(network: Network): Promise<bigint | undefined> {
  const method = 'eth_getBlockByNumber';
  const block = await node.call(network, method, ['finalized', false]).catch(ignoreLack);
  if (!isObject(block)) return undefined;
  return fromNode(method, () => readQuantity(block.number, 'number'));
}

export function nonceCount({ network, address }: Holder, block: bigint | string): Promise<bigint> {
  const tag = typeof block === 'string' ? block : toQuantity(block);
  return askQuantity(network, 'eth_getTransactionCount', [address, tag]);
}

export function receiptOf(hash: string, network: Network): Promise<Receipt | undefined> {
  return askerOf(node)(network, 'eth_getTransactionReceipt', [hash], (result, field) => {
    const { blockNumber, status, logs } = optional(result, field, readObject) ?? {};
    const block = optional(blockNumber, field, readQuantity);
    if (block === undefined) return undefined;
    const hasLogs = readList(logs, field, readObject).length > 0;
    return { hash, block, succeeded: readQuantity(status, field) === 1n, hasLogs };
  });
}

/** Back from the head in growing steps, as most nodes keep the state of recent blocks only. */
async function blockThatUsed(nonce: bigint, holder: Holder): Promise<bigint> {
  const isUsedAt = async (block: bigint): Promise<boolean> =>
    (await nonceCount(holder, block)) > nonce;
  let used = await headOf(holder.network);
  let free = max(0n, used - 1n);
  for (let step = 2n; free > 0n && (await isUsedAt(free)); step *= 2n)
    [used, free] = [free, max(0n, free - step)];
  while (used - free > 1n) {
    const middle = (used + free) / 2n;
    if (await isUsedAt(middle)) used = middle;
    else free = middle;
  }
  return used;
}

/** The transaction that used a nonce, wherever it was signed. Nothing if the node cannot say. */
export async function findUseOf(
  nonce: bigint,
  holder: Holder,
): Promise<{ hash: string; call: Call } | undefined> {
  const block = await blockThatUsed(nonce, holder).catch((error: unknown) =>
    isUnasked(error, 'lagging') ? undefined : ignoreLack(error),
  );
  if (block === undefined) return undefined;
  const params = [toQuantity(block), true];
  return askerOf(node)(holder.network, 'eth_getBlockByNumber', params, (result, field) => {
    const found = readList(readObject(result, field).transactions, field, readObject).find(
      (sent) =>
        readAddress(sent.from, field) === holder.address &&
        readQuantity(sent.nonce, field) === nonce,
    );
    if (!found) return undefined;
    const call = {
      to: optional(found.to, field, readAddress),
      value: readQuantity(found.value, field),
      data: readBytes(found.input, field),
    };
    return { hash: readBytes(found.hash, field), call };
  });
}
