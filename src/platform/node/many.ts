import { chunksOf, mapFew } from '../../model/chunks.ts';
import type { Network } from '../../model/network.ts';
import type { NodeClient } from './client.ts';
import { NodeError } from './json-rpc.ts';
import { isUnasked } from './unasked.ts';

const BATCH_SIZE = 25;

/** The node spoke, and of this call alone: one contract may hang or break it, and not the rest. */
export function isOwnFault(error: unknown): boolean {
  if (error instanceof NodeError) return true;
  return isUnasked(error, 'too-large') || (isUnasked(error, 'down') && error.forSite !== undefined);
}

/**
 * Many reads by one method, in JSON-RPC batches. Whatever a batch leaves unanswered is asked for by
 * itself. Gives `undefined` for one that could not be read, which says nothing of its value.
 */
export async function callMany(
  node: NodeClient,
  network: Network,
  method: string,
  paramLists: unknown[][],
): Promise<unknown[]> {
  const askAlone = (params: unknown[]): Promise<unknown> =>
    node.call(network, method, params).catch((error: unknown) => {
      if (!isOwnFault(error)) throw error;
    });
  const results: unknown[] = [];
  for (const chunk of chunksOf(paramLists, BATCH_SIZE)) {
    const batched = chunk.length > 1 ? await node.batch(network, method, chunk) : [];
    const answers = await mapFew([...chunk.entries()], async ([at, params]) =>
      batched[at] === undefined ? askAlone(params) : batched[at],
    );
    results.push(...answers);
  }
  return results;
}
