import { chunksOf, mapFew } from '../../model/chunks.ts';
import type { Network } from '../../model/network.ts';
import type { NodeClient } from './client.ts';
import { NodeError } from './json-rpc.ts';

const BATCH_SIZE = 25;

/**
 * Many reads by one method, in JSON-RPC batches. Whatever a batch leaves unanswered is asked for by
 * itself. Gives `undefined` where the node refuses that too.
 */
export async function callMany(
  node: NodeClient,
  network: Network,
  method: string,
  paramLists: unknown[][],
): Promise<unknown[]> {
  const askAlone = (params: unknown[]): Promise<unknown> =>
    node.call(network, method, params).catch((error: unknown) => {
      if (!(error instanceof NodeError)) throw error;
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
