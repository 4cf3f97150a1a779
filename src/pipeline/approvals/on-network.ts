import { say } from '../../model/words/say.ts';
import type { NetworkUser } from '../../state/network-user.ts';
import { allApprovals } from './queue.ts';

export const approvalsOnNetwork: NetworkUser = {
  async objection(id) {
    const isWaiting = (await allApprovals()).some(
      ({ intent }) => 'networkId' in intent && intent.networkId === id,
    );
    return isWaiting ? say('networks.requestWaits') : undefined;
  },
};
