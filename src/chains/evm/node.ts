import { type Hex, readBytes, readQuantity } from '../../lib/fields.ts';
import { NodeError } from '../../networks/json-rpc.ts';
import { type Network, referenceOf } from '../../networks/network.ts';
import { createNodeClient, fromNode } from '../../networks/node.ts';

export const toNetworkId = (chainId: bigint): string => `eip155:${chainId}`;
export const chainIdOf = (network: Network): bigint => BigInt(referenceOf(network.id));

export const node = createNodeClient({
  method: 'eth_chainId',
  toNetworkId: (result) => toNetworkId(readQuantity(result, 'chain id')),
});

export async function askQuantity(
  network: Network,
  method: string,
  params: unknown[],
): Promise<bigint> {
  const result = await node.call(network, method, params);
  return fromNode(method, () => readQuantity(result, 'result'));
}

export async function askBytes(network: Network, method: string, params: unknown[]): Promise<Hex> {
  const result = await node.call(network, method, params);
  return fromNode(method, () => readBytes(result, 'result'));
}

/** For `.catch`: keeps the node's refusal as a value, and lets a dead node's error through. */
export function keepRefusal(error: unknown): NodeError {
  if (error instanceof NodeError) return error;
  throw error;
}
