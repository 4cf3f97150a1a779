import { deriveEd25519Key } from '../../keys/slip10.ts';
import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readRecipient } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { addressOf, pathOf, publicKeyOf } from './keys.ts';
import { STC } from './move-type.ts';
import { node } from './node.ts';
import { encodeEmptyCall } from './payload.ts';
import { decodeSigned, signRaw } from './raw-transaction.ts';
import { askBalance } from './resources.ts';
import { sending } from './sending.ts';
import { askTurn } from './sequence.ts';
import { reviewSignable, type Signable, sign } from './signable.ts';
import { status } from './status.ts';
import { tokenBalance } from './tokens.ts';
import { DEFAULT_LIFETIME, expiryTime, type Plan, type Transaction } from './transaction.ts';

export const starcoin: Family<Signable, Transaction, Plan> = {
  id: 'starcoin',
  name: 'Starcoin',
  node,
  sending,
  accounts,

  findPath: async (_seed, index) => pathOf(index),
  deriveKey: deriveEd25519Key,
  addressOf,
  readAddress: readRecipient,
  publicKeyOf,

  balance: (owner) => askBalance(owner, STC),
  tokenBalance,
  assets,

  reviewSignable,
  sign,

  reviewTransactions,
  checkTransactions,

  async signTransaction({ expiry, sequence, ...fixed }, sender, withKey) {
    const { now, next } = await askTurn(sender);
    const raw = {
      ...fixed,
      sender: sender.address,
      sequence: sequence ?? next,
      expiresAt: expiryTime(expiry, now),
    };
    return withKey((key) => signRaw(raw, key));
  },

  async broadcast({ raw }, network) {
    await node.call(network, 'txpool.submit_hex_transaction', [raw]);
  },

  status,

  // The price is left open: the check sets it above the pending one's.
  replacement(signed, how) {
    const { payload, gas, sequence, expiresAt } = decodeSigned(signed);
    // A site may rely on the expiry as a deadline, so a speed-up keeps it.
    if (how === 'speed-up') return { payload, gas, sequence, expiry: { at: expiresAt } };
    return { payload: encodeEmptyCall(), sequence, expiry: { after: DEFAULT_LIFETIME } };
  },
};
