import type { NetworkForm } from '../../features/networks/form.ts';
import type { Network } from '../../model/network.ts';
import type { Site } from '../../state/sites/grants.ts';

export interface SiteCalls {
  networksFor(input: { name: string }): Network[];
  editGrant(input: { site: Site; networkId: string; accountIds: string[] }): void;
  revokeGrant(input: Site): void;
  leaveEthereum(input: { isLeft: boolean }): void;
  leaveEthereumOn(input: { site: string; isLeft?: boolean }): void;

  networkKinds(): { id: string; name: string }[];
  saveNetwork(input: NetworkForm): void;
  resetNetwork(input: { id: string }): void;
  removeNetwork(input: { id: string }): void;
}
