import type { Site } from '../../state/sites/grants.ts';
import { changeFreeNetworks, revokeAccounts } from '../../state/sites/permissions.ts';
import { editGrant, networksFor, shareAccount } from './edit.ts';
import { leaveEthereum, leaveEthereumOn } from './leave-ethereum.ts';

export const SITE_CALLS = {
  networksFor: ({ name }: { name: string }) => networksFor(name),
  editGrant: (input: { site: Site; networkId: string; accountIds: string[] }) =>
    editGrant(input.site, input.networkId, input.accountIds),
  shareAccount: ({ origin, accountId }: { origin: string; accountId: string }) =>
    shareAccount(origin, accountId),
  askBeforeSwitching: (site: Site) => changeFreeNetworks(site, () => []),
  revokeGrant: ({ origin, name }: Site) => revokeAccounts(origin, name),
  disconnect: ({ origin }: { origin: string }) => revokeAccounts(origin),
  leaveEthereum: ({ isLeft }: { isLeft: boolean }) => leaveEthereum(isLeft),
  leaveEthereumOn: ({ site, isLeft }: { site: string; isLeft?: boolean }) =>
    leaveEthereumOn(site, isLeft),
};
