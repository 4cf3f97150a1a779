import { isObject, readQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { askerOf } from '../../platform/node/client.ts';
import { node } from './node.ts';

/** A node that has yet to hear of a later block gives 0, and some give only `true`. */
export function syncTarget(network: Network): Promise<bigint | undefined> {
  return askerOf(node)(network, 'eth_syncing', [], (progress, field) => {
    if (!progress) return undefined;
    return readQuantity((isObject(progress) && progress.highestBlock) || '0x0', field);
  });
}
