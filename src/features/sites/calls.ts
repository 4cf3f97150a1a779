import { FAMILIES } from '../../chains/registry.ts';
import { revokeAccounts } from '../../state/sites/permissions.ts';
import type { SiteCalls } from '../../worker/call-types/sites.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { resetNetwork, saveNetwork } from '../networks/edit.ts';
import { hasNumberedChains } from '../networks/form.ts';
import { removeNetwork } from '../networks/remove.ts';
import { editGrant, networksFor } from './edit.ts';
import { leaveEthereum, leaveEthereumOn } from './leave-ethereum.ts';

export const SITE_HANDLERS: HandlersOf<SiteCalls> = {
  networksFor: ({ name }) => networksFor(name),
  editGrant: ({ site, networkId, accountIds }) => editGrant(site, networkId, accountIds),
  revokeGrant: ({ origin, name }) => revokeAccounts(origin, name),
  leaveEthereum: ({ isLeft }) => leaveEthereum(isLeft),
  leaveEthereumOn: ({ site, isLeft }) => leaveEthereumOn(site, isLeft),

  networkKinds: async () =>
    FAMILIES.filter(({ id }) => hasNumberedChains(id)).map(({ id, name }) => ({ id, name })),
  saveNetwork,
  resetNetwork: ({ id }) => resetNetwork(id),
  removeNetwork: ({ id }) => removeNetwork(id),
};
