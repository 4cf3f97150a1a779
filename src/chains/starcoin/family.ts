import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readRecipient } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { following } from './following.ts';
import { addressOf, pathOf, spellPublicKey } from './keys.ts';
import { STC } from './move-type.ts';
import { node } from './node.ts';
import { encodeEmptyCall } from './payload.ts';
import { prepare } from './prepare.ts';
import { assemble, decodeSigned, type Prepared, toSign } from './raw-transaction.ts';
import { askBalance } from './resources.ts';
import { sending } from './sending.ts';
import { reviewSignable, type Signable, taskOf } from './signable.ts';
import { tokenBalance } from './tokens.ts';
import { DEFAULT_LIFETIME, type Plan, type Transaction } from './transaction.ts';

export const starcoin: Family<Signable, Transaction, Plan, Prepared> = {
  id: 'starcoin',
  name: 'Starcoin',
  node,
  sending,
  accounts,

  curve: 'ed25519',
  findPath: async (_keys, index) => pathOf(index),
  addressOf,
  readAddress: readRecipient,
  spellPublicKey,

  balance: (owner) => askBalance(owner, STC),
  tokenBalance,
  assets,

  reviewSignable,
  taskOf,

  reviewTransactions,
  checkTransactions,

  prepare,
  toSign,
  assemble,

  following,

  // The price is left open: the check sets it above the pending one's.
  replacement(signed, how) {
    const { payload, gas, sequence, expiresAt } = decodeSigned(signed);
    // A site may rely on the expiry as a deadline, so a speed-up keeps it.
    if (how === 'speed-up') return { payload, gas, sequence, expiry: { at: expiresAt } };
    return { payload: encodeEmptyCall(), sequence, expiry: { after: DEFAULT_LIFETIME } };
  },
};
