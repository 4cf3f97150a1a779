import { familyById } from '../../chains/registry.ts';
import { forgetFailures } from '../../pipeline/badge.ts';
import { remove } from '../../platform/storage/database.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { getNetwork, listNetworks } from '../../state/networks.ts';
import type { AssetCalls } from '../../worker/call-types/assets.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { clearHistory } from '../history/clear.ts';
import { lookForReceived } from '../history/received.ts';
import { addToken, findToken } from './add-token.ts';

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
