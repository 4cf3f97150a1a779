import { type Hex, readBytes, readQuantity } from '../../model/fields.ts';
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
