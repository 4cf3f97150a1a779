import { invalid } from '../../../model/errors.ts';
import { say } from '../../../model/words/say.ts';
import { changeSettings } from '../../../platform/storage/settings.ts';
import { findAddress } from '../../../state/accounts/accounts.ts';
import { accountTable } from '../../../state/accounts/store.ts';
import { getNetwork } from '../../../state/networks.ts';
import { changeGrant } from '../../../state/sites/permissions.ts';
import { type Handler, siteOf } from './handler.ts';

export const connect: Handler<'connect'> = {
  review: async () => ({
    headline: say('headline.connect'),
    action: say('action.connect'),
    rows: [],
  }),

  async carryOut({ networkIds }, { accountIds = [], networkId = '' }, approval) {
    if (accountIds.length === 0) throw invalid('choice', say('invalid.noAccountPicked'));
    if (!networkIds.includes(networkId)) throw invalid('choice', say('invalid.networkNotOffered'));
    const { family } = await getNetwork(networkId);
    for (const accountId of accountIds) {
      await findAddress(accountId, family);
      if ((await accountTable.get(accountId))?.isWatchOnly)
        throw invalid('choice', say('invalid.watchOnlyPicked'));
    }
    await changeGrant(siteOf(approval), networkId, accountIds);
    await changeSettings({ networkId });
  },
};
