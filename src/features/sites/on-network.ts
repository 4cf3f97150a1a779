import { findDialect } from '../../dialects/registry.ts';
import type { NetworkUser } from '../../state/network-user.ts';
import { DEFAULT_NETWORK_ID } from '../../state/networks.ts';
import { grantTable } from '../../state/sites/grants.ts';
import { changeGrant } from '../../state/sites/permissions.ts';

export const sitesOnNetwork: NetworkUser = {
  async leave(id) {
    for (const grant of await grantTable.all()) {
      if (grant.networkId === id)
        await changeGrant(grant, findDialect(grant.name)?.firstNetworkId ?? DEFAULT_NETWORK_ID);
    }
  },
};
