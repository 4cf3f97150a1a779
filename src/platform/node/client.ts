// Calls a network's JSON-RPC nodes, and reads their answers.
import { Code, CodedError } from '../../model/errors.ts';
import type { Reader } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import type { Failed, Verdict } from './excuses.ts';
import { createFailover } from './failover.ts';
import { exchange, exchangeBatch } from './json-rpc.ts';

/** How a family asks a node which network it serves, and reads its errors. */
export interface Identity {
  method: string;
  /** Turns the node's answer into a CAIP-2 id. May throw. */
  toNetworkId(result: unknown): string;
  /** For a family whose nodes word their errors in ways of their own. */
  judge?(failed: Failed): Verdict;
}

/** A refusal is a `NodeError`, and a call that no URL answered is `Unasked`. */
export interface NodeClient {
  /** Nothing is sent to a URL before it has named the right network. */
  call(network: Network, method: string, params: unknown[]): Promise<unknown>;
  /** Reads in one request. It leaves a gap for each that got no result, which may be all. */
  batch(network: Network, method: string, paramLists: unknown[][]): Promise<unknown[]>;
  /** The CAIP-2 id that one URL reports. */
  identify(url: string): Promise<string>;
}

export function createNodeClient(identity: Identity): NodeClient {
  const { viaAnyUrl, identify } = createFailover(async (url, timeoutMs) =>
    identity.toNetworkId(await exchange(url, { method: identity.method, params: [] }, timeoutMs)),
  );
  const refusesBatches = new Set<string>();

  return {
    call: (network, method, params) =>
      viaAnyUrl(network, (url, timeoutMs) =>
        exchange(url, { method, params }, timeoutMs, identity.judge),
      ),
    batch: (network, method, paramLists) =>
      viaAnyUrl(network, async (url, timeoutMs) => {
        if (refusesBatches.has(url)) return [];
        const results = await exchangeBatch(url, method, paramLists, timeoutMs);
        if (!results) refusesBatches.add(url);
        return results ?? [];
      }),
    identify,
  };
}

/** Reads a node's answer with the readers made for sites, but blames the node if it is malformed. */
export function fromNode<T>(method: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw new CodedError(Code.internal, say('node.malformed', { method }));
  }
}

type Ask = <T>(network: Network, method: string, params: unknown[], read: Reader<T>) => Promise<T>;

/** Calls a node and reads its answer. */
export function askerOf(node: NodeClient): Ask {
  return async (network, method, params, read) => {
    const result = await node.call(network, method, params);
    return fromNode(method, () => read(result, 'result'));
  };
}
