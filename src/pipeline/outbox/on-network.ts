import { say } from '../../model/words/say.ts';
import type { NetworkUser } from '../../state/network-user.ts';
import { runningBatches } from './batch-store.ts';
import { allPending } from './store.ts';

export const outboxOnNetwork: NetworkUser = {
  async objection(id) {
    const isOnIt = ({ networkId }: { networkId: string }): boolean => networkId === id;
    // In the order that work moves between them, so that none slips past.
    if ((await runningBatches()).some(isOnIt)) return say('networks.batchRuns');
    return (await allPending()).some(isOnIt) ? say('networks.transactionPending') : undefined;
  },
};
