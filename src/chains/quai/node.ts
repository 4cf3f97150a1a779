import { max } from '../../model/amount.ts';
import { type Hex, readBytes, readObject, readQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { askerOf, createNodeClient } from '../../platform/node/client.ts';
import type { ContractReader } from '../evm/index.ts';
import type { Holder } from '../shared/family.ts';

export const toNetworkId = (chainId: bigint): string => `quai:${chainId}`;

export const node = createNodeClient({
  method: 'quai_chainId',
  toNetworkId: (result) => toNetworkId(readQuantity(result, 'chain id')),
});

export const ask = askerOf(node);

export function balance({ network, address }: Holder): Promise<bigint> {
  return ask(network, 'quai_getBalance', [address, 'latest'], readQuantity);
}

export function transactionCount(
  { network, address }: Holder,
  block: 'latest' | 'pending',
): Promise<bigint> {
  return ask(network, 'quai_getTransactionCount', [address, block], readQuantity);
}

export const contracts: ContractReader = {
  code: (network, address): Promise<Hex> =>
    ask(network, 'quai_getCode', [address, 'latest'], readBytes),
  call: (network, to, data): Promise<Hex> =>
    ask(network, 'quai_call', [{ to, data }, 'latest'], readBytes),
};

export interface Prices {
  going: bigint;
  /** The pool refuses less, or holds it back. */
  least: bigint;
}

/**
 * The node suggests the next block's base fee plus a fifth, but its pool goes by the newest
 * block's. While the base fee falls, that one is the higher.
 */
export async function askPrices(network: Network): Promise<Prices> {
  const [suggested, newest] = await Promise.all([
    ask(network, 'quai_gasPrice', [], readQuantity),
    ask(network, 'quai_getBlockByNumber', ['latest', false], (block, field) =>
      readQuantity(readObject(readObject(block, field).header, 'header').baseFeePerGas, 'base fee'),
    ),
  ]);
  return { going: max(suggested, newest), least: max((suggested * 5n + 5n) / 6n, newest) };
}
