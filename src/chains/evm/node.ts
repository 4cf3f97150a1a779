import { type Hex, readBytes, readQuantity } from '../../model/fields.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { askerOf, createNodeClient } from '../../platform/node/client.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';

export const toNetworkId = (chainId: bigint): string => `eip155:${chainId}`;
export const chainIdOf = (network: Network): bigint => BigInt(referenceOf(network.id));

export const node = createNodeClient({
  method: 'eth_chainId',
  toNetworkId: (result) => toNetworkId(readQuantity(result, 'chain id')),
});

const ask = askerOf(node);

export function askQuantity(network: Network, method: string, params: unknown[]): Promise<bigint> {
  return ask(network, method, params, readQuantity);
}

export function askBytes(network: Network, method: string, params: unknown[]): Promise<Hex> {
  return ask(network, method, params, readBytes);
}

/** For `.catch`: keeps the node's refusal as a value, and lets a dead node's error through. */
export function keepRefusal(error: unknown): NodeError {
  if (error instanceof NodeError) return error;
  throw error;
}
