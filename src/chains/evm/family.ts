import { min } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { assertReplacesOnly, type Family, firstFreeNonce, type Holder } from '../shared/family.ts';
import { accounts } from './accounts.ts';
import { readAddress } from './address.ts';
import { allowances } from './allowances.ts';
import { assets } from './assets.ts';
import { capabilities } from './capabilities.ts';
import { checkTransactions } from './check.ts';
import { reviewTransactions } from './describe.ts';
import { estimateGas, withMargin } from './gas.ts';
import { addressOf, deriveKey } from './keys.ts';
import { askQuantity, node } from './node.ts';
import { decodeSigned, type Plan, signPlan } from './plan.ts';
import { sending } from './sending.ts';
import { checkSignable, reviewSignable, type Signable, sign } from './signable.ts';
import { status } from './status.ts';
import { tokenBalance } from './tokens.ts';
import type { Transaction } from './transaction.ts';

const ETHEREUM_COIN_TYPE = 60;

async function gasInTurn(plan: Plan, holder: Holder): Promise<bigint> {
  if (!plan.estimateInTurn) return plan.gas;
  const estimate = await estimateGas(plan, holder);
  if (typeof estimate !== 'bigint') throw estimate;
  if (estimate > plan.gas)
    throw new CodedError(Code.limitExceeded, 'It needs more gas than was approved.');
  return min(withMargin(estimate), plan.gas);
}

export const evm: Family<Signable, Transaction, Plan> = {
  id: 'evm',
  name: 'EVM',
  node,
  sending,
  accounts,

  findPath: async (_seed, index, coinType = ETHEREUM_COIN_TYPE) =>
    `m/44'/${coinType}'/0'/0/${index}`,
  deriveKey,
  addressOf,
  readAddress,

  balance: ({ network, address }) => askQuantity(network, 'eth_getBalance', [address, 'latest']),
  tokenBalance,
  assets,
  capabilities,
  allowances,

  reviewSignable,
  checkSignable,
  sign,

  reviewTransactions,
  checkTransactions,

  async signTransaction(plan, sender, withKey) {
    const { network, address, pending } = sender;
    const gas = await gasInTurn(plan, sender);
    const nonce =
      plan.nonce ??
      firstFreeNonce(
        await askQuantity(network, 'eth_getTransactionCount', [address, 'pending']),
        pending,
      );
    assertReplacesOnly(plan.replaces ?? [], nonce, sender);
    return withKey((key) => signPlan({ ...plan, gas }, nonce, key));
  },

  async broadcast({ raw }, network) {
    await node.call(network, 'eth_sendRawTransaction', [raw]);
  },

  status,

  // The fees are left open: the check sets them to the market's, and above the pending one's.
  replacement(signed, how, { address }) {
    const { to, value, data, accessList, gas, nonce } = decodeSigned(signed);
    if (how === 'speed-up') return { to, value, data, accessList, gas, nonce };
    return { to: readAddress(address, 'from'), value: 0n, data: '0x', nonce };
  },
};
