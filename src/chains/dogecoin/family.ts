import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { assets, refuseTokens } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { addressOf, deriveKey, pathOf, publicKeyOf } from './keys.ts';
import { askUsage, node } from './node.ts';
import { peer } from './peer.ts';
import { sending } from './sending.ts';
import { signTransaction } from './sign.ts';
import { reviewSignable, type Signable, sign } from './signable.ts';
import { broadcast, status } from './status.ts';
import type { Plan, Transaction } from './transaction.ts';

export const dogecoin: Family<Signable, Transaction, Plan> = {
  id: 'dogecoin',
  name: 'Dogecoin',
  node,
  sending,
  accounts,
  peer,

  findPath: async (_seed, index) => pathOf(index),
  deriveKey,
  addressOf,
  readAddress,
  publicKeyOf,

  balance: async (owner) => (await askUsage(owner)).balance,
  tokenBalance: refuseTokens,
  assets,

  reviewSignable,
  sign,

  reviewTransactions,
  checkTransactions,
  signTransaction,
  broadcast,
  status,
};
