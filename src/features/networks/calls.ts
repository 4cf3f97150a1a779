import { FAMILIES } from '../../chains/registry.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import type { NetworkUser } from '../../state/network-user.ts';
import { resetNetwork, saveNetwork } from './edit.ts';
import { hasNumberedChains } from './form.ts';
import { nodeCapabilities, preferNode, probeNode } from './health.ts';
import { removeNetwork } from './remove.ts';

interface NodeUrl {
  networkId: string;
  url: string;
}

export const networkCalls = (users: NetworkUser[]) => ({
  selectNetwork: ({ networkId }: { networkId: string }) => changeSettings({ networkId }),
  networkKinds: async () =>
    FAMILIES.filter(({ id }) => hasNumberedChains(id)).map(({ id, name }) => ({ id, name })),
  saveNetwork,
  resetNetwork: ({ id }: { id: string }) => resetNetwork(id),
  removeNetwork: ({ id }: { id: string }) => removeNetwork(id, users),

  probeNode: ({ networkId, url }: NodeUrl) => probeNode(networkId, url),
  nodeCapabilities: ({ networkId, url }: NodeUrl) => nodeCapabilities(networkId, url),
  preferNode: ({ networkId, url }: NodeUrl) => preferNode(networkId, url),
});
