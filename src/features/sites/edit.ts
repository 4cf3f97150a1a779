// The person's own changes to a grant.

import { findDialect } from '../../dialects/registry.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { findAddress } from '../../state/accounts/accounts.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { listNetworks } from '../../state/networks.ts';
import { findGrant, grantTable, type Site } from '../../state/sites/grants.ts';
import { changeGrant } from '../../state/sites/permissions.ts';
import { say } from '../words.ts';

/** The networks that one injected name can speak for. */
export async function networksFor(name: string): Promise<Network[]> {
  const dialect = findDialect(name);
  return (await listNetworks()).filter((network) => dialect?.serves(network));
}

export async function editGrant(
  site: Site,
  networkId: string,
  accountIds: string[],
): Promise<void> {
  const network = (await networksFor(site.name)).find(({ id }) => id === networkId);
  if (!network) throw refusal(say('sites.unusableNetwork'));
  if (accountIds.length === 0) throw refusal(say('sites.noAccountPicked'));
  for (const id of accountIds) {
    const account = await accountTable.get(id);
    if (account?.isWatchOnly) throw refusal(say('sites.watchOnly'));
    if (!account?.addresses[network.family]) await findAddress(id, network.family);
  }
  if (!(await findGrant(site))?.accountIds.length)
    throw new CodedError(Code.notFound, say('sites.gone'));
  await changeGrant(site, networkId, accountIds);
}

/** Adds the account to each name that the site is connected through. */
export async function shareAccount(origin: string, accountId: string): Promise<void> {
  const grants = (await grantTable.all()).filter(
    (grant) => grant.origin === origin && grant.accountIds.length > 0,
  );
  if (grants.length === 0) throw new CodedError(Code.notFound, say('sites.gone'));
  for (const grant of grants)
    await editGrant(grant, grant.networkId, [...new Set([...grant.accountIds, accountId])]);
}
