import { familyById } from '../../chains/registry.ts';
import type { Token } from '../../model/token.ts';
import { remove } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { addToken, findToken } from './add-token.ts';
import { refreshBalances } from './balances.ts';

export const ASSET_CALLS = {
  refreshBalances: ({ networkId, address }: { networkId: string; address: string }) =>
    refreshBalances(networkId, address),
  findToken,
  addToken,
  removeToken: ({ id }: { id: string }) => remove('tokens', id),
  async tokenMetadataUrl({ token }: { token: Token }): Promise<string | undefined> {
    const network = await getNetwork(token.networkId);
    return familyById(network.family).assets.metadataUrl?.(token, network);
  },
};
