// Quai runs the EVM and signs messages as Ethereum does. Its addresses and transactions differ.

import {
  addressOf,
  checkSignable,
  reviewSignable,
  type Signable,
  taskOf,
  tokenBalance,
} from '../evm/index.ts';
import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readQuaiAddress } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { following } from './following.ts';
import { findPath } from './keys.ts';
import { balance, contracts, node } from './node.ts';
import type { Plan } from './plan.ts';
import { prepare } from './prepare.ts';
import { sending } from './sending.ts';
import type { Transaction } from './transaction.ts';
import { assemble, decodeSigned, type Prepared, toSign } from './wire.ts';

export const quai: Family<Signable, Transaction, Plan, Prepared> = {
  id: 'quai',
  name: 'Quai',
  node,
  sending,
  accounts,

  curve: 'secp256k1',
  findPath,
  addressOf,
  readAddress: readQuaiAddress,

  balance,
  tokenBalance: (token, owner) => tokenBalance(token, owner, contracts),
  assets,

  reviewSignable,
  checkSignable: (signable, holder) => checkSignable(signable, holder, contracts),
  taskOf,

  reviewTransactions,
  checkTransactions,
  prepare,
  toSign,
  assemble,

  following,

  // The price is left open: the check sets it to the going one, and above the pending one's.
  replacement(signed, how, { address }) {
    const { to, value, data, accessList, gas, nonce } = decodeSigned(signed);
    if (how === 'speed-up') return { to, value, data, accessList, gas, nonce, isReplacement: true };
    return {
      to: readQuaiAddress(address, 'from'),
      value: 0n,
      data: '0x',
      nonce,
      isReplacement: true,
    };
  },
};
