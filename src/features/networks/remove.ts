import { Code, CodedError } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { withQueueLock } from '../../pipeline/approvals/queue.ts';
import { changeSettings, readSettings } from '../../platform/storage/settings.ts';
import type { NetworkUser } from '../../state/network-user.ts';
import { BUILT_IN_NETWORKS, DEFAULT_NETWORK_ID, networkTable } from '../../state/networks.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { say } from '../words.ts';

/** The network goes last, so that a removal that is cut short can be repeated. */
export async function removeNetwork(id: string, users: NetworkUser[]): Promise<void> {
  if (BUILT_IN_NETWORKS.some((network) => network.id === id))
    throw refusal(say('networks.isBuiltIn'));
  await withQueueLock(async () => {
    for (const user of users) {
      const objection = await user.objection?.(id);
      if (objection) throw new CodedError(Code.unavailable, objection);
    }
    for (const user of users) await user.leave?.(id);
    if ((await readSettings()).networkId === id)
      await changeSettings({ networkId: DEFAULT_NETWORK_ID });
    await networkTable.delete(id);
  });
  await tellPages();
}
