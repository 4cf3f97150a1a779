import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { following } from './following.ts';
import { addressOf, pathOf, spellPublicKey } from './keys.ts';
import { GAS_HASH } from './known-tokens.ts';
import { node } from './node.ts';
import { peer } from './peer.ts';
import { prepare } from './prepare.ts';
import { assemble, type Prepared, toSign } from './raw-transaction.ts';
import { sending } from './sending.ts';
import { checkSignable, reviewSignable, type Signable, taskOf } from './signable.ts';
import { askBalance } from './tokens.ts';
import type { Plan, Transaction } from './transaction.ts';

export const neo: Family<Signable, Transaction, Plan, Prepared> = {
  id: 'neo',
  name: 'Neo N3',
  node,
  sending,
  accounts,
  peer,

  curve: 'p256',
  findPath: async (_keys, index) => pathOf(index),
  addressOf,
  readAddress,
  spellPublicKey,

  balance: (owner) => askBalance(GAS_HASH, owner),
  tokenBalance: (token, owner) => askBalance(token.address, owner),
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
};
