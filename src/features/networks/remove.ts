import { findDialect } from '../../dialects/registry.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { allApprovals, withQueueLock } from '../../pipeline/approvals/queue.ts';
import { allPending, runningBatches } from '../../pipeline/outbox/store.ts';
import { changeSettings, readSettings } from '../../platform/storage/settings.ts';
import { BUILT_IN_NETWORKS, DEFAULT_NETWORK_ID, networkTable } from '../../state/networks.ts';
import { grantTable } from '../../state/sites/grants.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { changeGrant } from '../../state/sites/permissions.ts';

async function assertIdle(id: string): Promise<void> {
  const usesIt = (item: object): boolean => 'networkId' in item && item.networkId === id;
  const refuse = (message: string): never => {
    throw new CodedError(Code.unavailable, message);
  };
  // In the order that work moves between them, so that none slips past.
  if ((await allApprovals()).some(({ intent }) => usesIt(intent)))
    refuse('A request on this network is waiting. Approve or reject it first.');
  if ((await runningBatches()).some(usesIt))
    refuse('A batch on this network is under way. Let it finish, or stop it.');
  if ((await allPending()).some(usesIt))
    refuse('A transaction on this network is pending. Wait for it, or cancel it in Activity.');
}

/** The network goes last, so that a removal that is cut short can be repeated. */
export async function removeNetwork(id: string): Promise<void> {
  if (BUILT_IN_NETWORKS.some((network) => network.id === id))
    throw invalid('network', 'a built-in one can be reset, but not removed');
  await withQueueLock(async () => {
    await assertIdle(id);
    for (const grant of await grantTable.all()) {
      if (grant.networkId === id)
        await changeGrant(grant, findDialect(grant.name)?.firstNetworkId ?? DEFAULT_NETWORK_ID);
    }
    if ((await readSettings()).networkId === id)
      await changeSettings({ networkId: DEFAULT_NETWORK_ID });
    await networkTable.delete(id);
  });
  await tellPages();
}
