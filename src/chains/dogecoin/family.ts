import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { assets, refuseTokens } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { following } from './following.ts';
import { addressOf, pathOf, spellPublicKey } from './keys.ts';
import { askUsage, node } from './node.ts';
import { peer } from './peer.ts';
import { prepare } from './prepare.ts';
import { replacement } from './replacement.ts';
import { sending } from './sending.ts';
import { assemble, toSign } from './sign.ts';
import { checkSignable, reviewSignable, type Signable, taskOf } from './signable.ts';
import type { Plan, Prepared, Transaction } from './transaction.ts';

export const dogecoin: Family<Signable, Transaction, Plan, Prepared> = {
  id: 'dogecoin',
  name: 'Dogecoin',
  node,
  sending,
  accounts,
  peer,

  curve: 'secp256k1',
  findPath: async (_keys, index) => pathOf(index),
  addressOf,
  readAddress,
  spellPublicKey,

  balance: async (owner) => (await askUsage(owner)).balance,
  tokenBalance: refuseTokens,
  assets,

  reviewSignable,
  checkSignable,
  taskOf,

  reviewTransactions,
  checkTransactions,
  prepare,
  toSign,
  assemble,
  following,
  replacement,
  isUnordered: true,
};
