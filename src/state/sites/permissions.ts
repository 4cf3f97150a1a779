// Every change to a grant goes through here, so that pages hear of each.

import { toErrorData } from '../../model/errors.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { findGrant, type Grant, grantId, grantTable, type Site } from './grants.ts';
import { registerHints } from './hints.ts';
import { tellPages } from './pages.ts';

async function store(grant: Grant): Promise<void> {
  await grantTable.put(grant);
  // Without its hint a site still works, so the grant stands even if that fails.
  await registerHints().catch((error: unknown) => console.warn(toErrorData(error).message));
  await tellPages();
}

export function changeGrant(site: Site, networkId: string, accountIds?: string[]): Promise<void> {
  return exclusive('grants', async () => {
    const before = await findGrant(site);
    await store({
      id: grantId(site),
      origin: site.origin,
      name: site.name,
      networkId,
      accountIds: accountIds ?? before?.accountIds ?? [],
      freeNetworkIds: accountIds?.length === 0 ? undefined : before?.freeNetworkIds,
      grantedAt: (!accountIds && before?.grantedAt) || Date.now(),
    });
  });
}

export function changeFreeNetworks(site: Site, change: (ids: string[]) => string[]): Promise<void> {
  return exclusive('grants', async () => {
    const grant = await findGrant(site);
    if (!grant?.accountIds.length) return;
    await store({ ...grant, freeNetworkIds: [...new Set(change(grant.freeNetworkIds ?? []))] });
  });
}

/** Takes the accounts away from one injected name of an origin, or from all of them. */
export function revokeAccounts(origin: string, name?: string): Promise<void> {
  return exclusive('grants', async () => {
    for (const grant of await grantTable.all()) {
      if (grant.origin === origin && (name ?? grant.name) === grant.name) {
        await store({ ...grant, accountIds: [], freeNetworkIds: undefined });
      }
    }
  });
}
