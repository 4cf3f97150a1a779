import { readObject } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import type { AssetReader } from '../shared/assets.ts';
import { readHash160 } from './address.ts';
import { history } from './history.ts';
import { ask } from './node.ts';
import { askBalances, readAmount, verifyToken } from './tokens.ts';

export const assets: AssetReader = {
  balances: askBalances,

  /** What NEO has earned. The chain pays it out with the account's next transfer of NEO. */
  async locked({ network, address }) {
    const value = await ask(network, 'getunclaimedgas', [address], (result, field) =>
      readAmount(readObject(result, field).unclaimed, 'unclaimed'),
    );
    return value > 0n ? [{ label: say('record.unclaimedGas'), value }] : [];
  },

  findToken: async ({ address }, owner) => ({
    tokens: [await verifyToken(readHash160(address, 'address'), owner)],
  }),

  history,
};
