import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress, toAddress } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions, type Plan, reviewTransactions } from './check.ts';
import { following } from './following.ts';
import { pathOf } from './keys.ts';
import { askAccount, node } from './node.ts';
import { peer } from './peer.ts';
import { prepare } from './prepare.ts';
import { sending } from './sending.ts';
import { checkSignable, reviewSignable, type Signable, taskOf } from './signable.ts';
import { tokenBalance } from './tokens.ts';
import {
  assemble,
  type Draft,
  decodeSigned,
  signingBytes,
  type Transaction,
} from './transaction.ts';

export const multiversx: Family<Signable, Draft, Plan, Transaction> = {
  id: 'multiversx',
  name: 'MultiversX',
  node,
  sending,
  accounts,
  peer,

  curve: 'ed25519',
  findPath: async (_keys, index) => pathOf(index),
  addressOf: toAddress,
  readAddress,

  balance: async (owner) => (await askAccount(owner)).balance,
  tokenBalance,
  assets,

  reviewSignable,
  checkSignable,
  taskOf,

  reviewTransactions,
  checkTransactions,

  prepare,
  toSign: (transaction) => [signingBytes(transaction)],
  assemble,

  following,

  // The price is left open: the check sets it above the pending one's.
  replacement(signed, how) {
    const { sender, receiver, value, data, nonce } = decodeSigned(signed);
    return how === 'speed-up'
      ? { sender, receiver, value, data, nonce }
      : { sender, receiver: sender, value: 0n, nonce };
  },
};
