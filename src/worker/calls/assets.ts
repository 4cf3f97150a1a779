import { accountTable } from '../../accounts/store.ts';
import { forgetFailures } from '../../activity/badge.ts';
import { clearHistory } from '../../activity/clear.ts';
import { lookForReceived } from '../../activity/received.ts';
import { addToken, findToken } from '../../assets/add-token.ts';
import { familyById } from '../../chains/registry.ts';
import { getNetwork, listNetworks } from '../../networks/store.ts';
import { remove } from '../../storage/database.ts';
import type { AssetCalls } from '../../transport/calls/assets.ts';
import type { HandlersOf } from './handlers-of.ts';

export const ASSET_HANDLERS: HandlersOf<AssetCalls> = {
  findToken,
  addToken,
  removeToken: ({ id }) => remove('tokens', id),
  async tokenMetadataUrl({ token }) {
    const network = await getNetwork(token.networkId);
    return familyById(network.family).assets.metadataUrl?.(token, network);
  },

  lookForReceived,
  async clearHistory({ accountId }) {
    const [account, networks] = await Promise.all([accountTable.get(accountId), listNetworks()]);
    await clearHistory(
      networks.flatMap(({ id, family }) => {
        const address = account?.addresses[family];
        return address ? [{ networkId: id, address }] : [];
      }),
    );
  },
  forgetFailures: ({ ids }) => forgetFailures(ids),
};
