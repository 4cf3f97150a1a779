import { readTransaction } from '../../../src/chains/evm/transaction.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../nodes/anvil.ts';
import { hex, type Payment, SOLD_OUT, transact } from './forms.ts';

export const networkId = 'eip155:1';
export const [from, to, other] = [ALICE, BOB, CAROL];
export const coin = 10n ** 18n;
const TIP = 10n ** 14n;
export const ruinousFee = { feeCap: TIP, tip: TIP };

export async function start() {
  const anvil = await startAnvil(1, ['--balance', '10', '--no-mining']);
  async function failTrials() {
    await anvil.rpc('anvil_setCode', BOB, SOLD_OUT);
    return { to, reason: 'sold out' };
  }
  return { ...anvil, failTrials };
}

const call = ({ to, amount, isRuinous, rival }: Payment) =>
  readTransaction({
    ...{ to, value: hex(amount), nonce: rival && hex(rival.nonce) },
    ...(isRuinous && { maxFeePerGas: hex(TIP), maxPriorityFeePerGas: hex(TIP) }),
  });

export const forms = {
  eth_sendTransaction: (payment) => transact([call(payment)]),
  eth_signTransaction: (payment) => transact([call(payment)], { to: 'asker' }),
  'the second call of a batch': ({ isRuinous, ...payment }) => ({
    ...transact([call({ to: other, amount: 1n }), call(payment)], { to: 'batch' }),
    fee: isRuinous && { speed: 'custom', values: ruinousFee },
  }),
};

// A batch's calls name no nonce.
export const lacks = { replacement: ['the second call of a batch'] };
