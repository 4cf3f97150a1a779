import type { Family } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { allowances } from './allowances.ts';
import { assets } from './assets.ts';
import { capabilities } from './capabilities.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { following } from './following.ts';
import { addressOf } from './keys.ts';
import { checkNetwork } from './known-chains.ts';
import { askQuantity, node } from './node.ts';
import { assemble, decodeSigned, type Plan, type Prepared, signedFirst, toSign } from './plan.ts';
import { prepare } from './prepare.ts';
import { sending } from './sending.ts';
import { checkSignable, reviewSignable, type Signable, taskOf } from './signable.ts';
import { syncTarget } from './syncing.ts';
import { tokenBalance } from './tokens.ts';
import type { Transaction } from './transaction.ts';

const ETHEREUM_COIN_TYPE = 60;

export const evm: Family<Signable, Transaction, Plan, Prepared> = {
  id: 'evm',
  name: 'EVM',
  node,
  sending,
  accounts,

  curve: 'secp256k1',
  findPath: async (_keys, index, coinType = ETHEREUM_COIN_TYPE) =>
    `m/44'/${coinType}'/0'/0/${index}`,
  addressOf,
  readAddress,

  balance: ({ network, address }) => askQuantity(network, 'eth_getBalance', [address, 'latest']),
  tokenBalance,
  assets,
  capabilities,
  syncTarget,
  allowances,
  checkNetwork,

  reviewSignable,
  checkSignable,
  taskOf,

  reviewTransactions,
  checkTransactions,

  signedFirst,
  prepare,
  toSign,
  assemble,

  following,

  // The fees are left open: the check sets them to the market's, and above the pending one's.
  replacement(signed, how, { address }) {
    const { to, value, data, accessList, gas, nonce, undelegates } = decodeSigned(signed);
    if (how === 'speed-up' && undelegates)
      return { to, value, data, gas, nonce, undelegates, type: 2 };
    if (how === 'speed-up') return { to, value, data, accessList, gas, nonce };
    return { to: readAddress(address, 'from'), value: 0n, data: '0x', nonce };
  },
};
