// What the transaction that used an entry's nonce did, once that is final.
import { askBytes, decodeSigned, node, readAddress, SELECTOR } from '../../chains/evm/index.ts';
import {
  optional,
  readBytes,
  readList,
  readObject,
  readQuantity,
  toQuantity,
} from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { type Activity, isMined } from '../../pipeline/outbox/store.ts';
import { askerOf } from '../../platform/node/client.ts';
import type { Entry } from './store.ts';
import type { Call } from './transfers.ts';

export interface Use {
  hash: string;
  block: bigint;
  blockHash?: string;
  succeeded: boolean;
  call: Call;
}

/** It is in a final block, so a node that gives nothing for it is behind, and this throws. */
function askReceipt(hash: string, network: Network): Promise<Omit<Use, 'call'> & { logs: number }> {
  return askerOf(node)(network, 'eth_getTransactionReceipt', [hash], (result, field) => {
    const { blockNumber, blockHash, status, logs } = readObject(result, field);
    return {
      ...{ hash, block: readQuantity(blockNumber, field), blockHash: readBytes(blockHash, field) },
      succeeded: readQuantity(status, field) === 1n,
      logs: readList(logs, field, readObject).length,
    };
  });
}

function askCall(hash: string, network: Network): Promise<Call> {
  return askerOf(node)(network, 'eth_getTransactionByHash', [hash], (result, field) => {
    const { to, value, input } = readObject(result, field);
    return {
      to: optional(to, field, readAddress),
      value: readQuantity(value, field),
      data: readBytes(input, field),
    };
  });
}

export async function useOf(sent: Activity, network: Network): Promise<Use | undefined> {
  const { hash, block = 0n, blockHash, status, loss } = sent;
  if (isMined(sent))
    return { hash, block, blockHash, succeeded: status === 'confirmed', call: decodeSigned(sent) };
  if (!loss?.by) return undefined;
  return { ...(await askReceipt(loss.by, network)), call: await askCall(loss.by, network) };
}

/** A token may answer false and not revert. It then logs nothing, but so do a few that did pay. */
export async function movedNothing(entry: Entry, use: Use, network: Network): Promise<boolean> {
  const [payment] = entry.payments;
  if (!payment || use.call.data === '0x' || (await askReceipt(use.hash, network)).logs > 0)
    return false;
  // The registry logs every payment.
  if (use.call.to?.toLowerCase() !== payment.contract) return true;
  const data = SELECTOR.balanceOf + payment.creditor.slice(2).padStart(64, '0');
  const heldAt = (block: bigint): Promise<string> =>
    askBytes(network, 'eth_call', [{ to: payment.contract, data }, toQuantity(block)]);
  return (await heldAt(use.block)) === (await heldAt(use.block - 1n));
}
