import type { PageState } from '../../model/page-messages.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { findNetwork, getNetwork } from '../../state/networks.ts';
import { findGrant } from '../../state/sites/grants.ts';
import type { Dialect, GrantedAccount, SiteView } from './method.ts';

export async function grantedAccounts(ids: string[], family: string): Promise<GrantedAccount[]> {
  const [{ accountId: selectedId }, all] = await Promise.all([readSettings(), accountTable.byId()]);
  return (
    ids
      .flatMap((id): GrantedAccount[] => {
        const account = all.get(id);
        const address = account?.addresses[family];
        if (!address || account.isWatchOnly) return [];
        return [{ id, address, publicKey: account.publicKeys?.[family] }];
      })
      .sort((a, b) => Number(b.id === selectedId) - Number(a.id === selectedId))
      // Accounts on two EVM paths of one phrase share their address on the other families.
      .filter(({ address }, at, list) => list.findIndex((one) => one.address === address) === at)
  );
}

export async function viewOf(dialect: Dialect, origin: string | undefined): Promise<SiteView> {
  const site = origin === undefined ? undefined : { origin, name: dialect.name };
  // The tables are read side by side, as this is all that a waking worker waits for.
  const [grant, firstNetwork] = await Promise.all([
    site && findGrant(site),
    getNetwork(dialect.firstNetworkId),
    readSettings(),
    accountTable.byId(),
  ]);
  const network = (grant && (await findNetwork(grant.networkId))) ?? firstNetwork;
  const accounts = await grantedAccounts(grant?.accountIds ?? [], network.family);
  return { site, grant, network, accounts };
}

export async function pageStateOf(
  dialect: Dialect,
  origin: string | undefined,
): Promise<PageState> {
  const view = await viewOf(dialect, origin);
  const answers: PageState['answers'] = {};
  for (const [name, method] of dialect.methods) {
    if ('local' in method) answers[name] = method.local(view);
  }
  return { ...dialect.describe(view), answers };
}
