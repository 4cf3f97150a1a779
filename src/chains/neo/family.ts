import { deriveP256Key } from '../../keys/slip10.ts';
import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { addressOf, pathOf, publicKeyOf } from './keys.ts';
import { GAS_HASH } from './known-tokens.ts';
import { askBlockCount, node } from './node.ts';
import { peer } from './peer.ts';
import { signRaw } from './raw-transaction.ts';
import { sending } from './sending.ts';
import { reviewSignable, type Signable, sign } from './signable.ts';
import { broadcast, status } from './status.ts';
import { askBalance } from './tokens.ts';
import { LIFETIME_BLOCKS, type Plan, type Transaction } from './transaction.ts';

export const neo: Family<Signable, Transaction, Plan> = {
  id: 'neo',
  name: 'Neo N3',
  node,
  sending,
  accounts,
  peer,

  findPath: async (_seed, index) => pathOf(index),
  deriveKey: deriveP256Key,
  addressOf,
  readAddress,
  publicKeyOf,

  balance: (owner) => askBalance(GAS_HASH, owner),
  tokenBalance: (token, owner) => askBalance(token.address, owner),
  assets,

  reviewSignable,
  sign,

  reviewTransactions,
  checkTransactions,

  async signTransaction({ magic, ...plan }, { network }, withKey) {
    const validUntilBlock =
      plan.validUntilBlock ?? (await askBlockCount(network)) + LIFETIME_BLOCKS;
    return withKey((key) => signRaw({ ...plan, validUntilBlock }, magic, key));
  },

  broadcast,
  status,
};
