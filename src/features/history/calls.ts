import { submit } from '../../pipeline/approvals/submit.ts';
import { accountTable } from '../../state/accounts/store.ts';
import { listNetworks } from '../../state/networks.ts';
import { clearHistory } from './clear.ts';
import { lookForReceived } from './received.ts';
import { replacementIntent } from './replace.ts';

export const HISTORY_CALLS = {
  lookForReceived,
  /** On every network. */
  async clearHistory({ accountId }: { accountId: string }): Promise<void> {
    const [account, networks] = await Promise.all([accountTable.get(accountId), listNetworks()]);
    await clearHistory(
      networks.flatMap(({ id, family }) => {
        const address = account?.addresses[family];
        return address ? [{ networkId: id, address }] : [];
      }),
    );
  },
  replaceTransaction: async (input: { activityId: string; how: 'speed-up' | 'cancel' }) =>
    submit({ kind: 'wallet' }, await replacementIntent(input.activityId, input.how), []),
};
