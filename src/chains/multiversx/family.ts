import { deriveEd25519Key } from '../../keys/slip10.ts';
import { assertReplacesOnly, type Family, firstFreeNonce } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { assets } from './assets.ts';
import { checkTransactions, type Plan, reviewTransactions } from './check.ts';
import { addressOf, pathOf } from './keys.ts';
import { askAccount, node } from './node.ts';
import { peer } from './peer.ts';
import { sending } from './sending.ts';
import { reviewSignable, type Signable, sign } from './signable.ts';
import { status } from './status.ts';
import { tokenBalance } from './tokens.ts';
import { type Draft, decodeSigned, signOwn } from './transaction.ts';

export const multiversx: Family<Signable, Draft, Plan> = {
  id: 'multiversx',
  name: 'MultiversX',
  node,
  sending,
  accounts,
  peer,

  findPath: async (_seed, index) => pathOf(index),
  deriveKey: deriveEd25519Key,
  addressOf,
  readAddress,

  balance: async (owner) => (await askAccount(owner)).balance,
  tokenBalance,
  assets,

  reviewSignable,
  sign,

  reviewTransactions,
  checkTransactions,

  async signTransaction({ transaction, replaces }, sender, withKey) {
    if (replaces) assertReplacesOnly(replaces.hashes, replaces.nonce, sender);
    // The account's nonce leaves out what waits in the pool.
    const nonce =
      replaces?.nonce ?? firstFreeNonce((await askAccount(sender)).nonce, sender.pending);
    return withKey((key) => signOwn({ ...transaction, nonce }, key));
  },

  async broadcast({ raw }, network) {
    await node.viaAnyUrl(network, (exchange) => exchange('/transactions', JSON.parse(raw)));
  },

  status,

  // The price is left open: the check sets it above the pending one's.
  replacement(signed, how) {
    const { sender, receiver, value, data, nonce } = decodeSigned(signed);
    return how === 'speed-up'
      ? { sender, receiver, value, data, nonce }
      : { sender, receiver: sender, value: 0n, nonce };
  },
};
