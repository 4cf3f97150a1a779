import { multiversx } from '../../../src/chains/multiversx/family.ts';
import {
  ALICE,
  BOB,
  CAROL,
  CONTRACT,
  EGLD,
  startMultiversxNode,
} from '../nodes/multiversx/node.ts';
import { overLink, type Payment } from './forms.ts';

export const networkId = 'mvx:1';
export const [from, to, other] = [ALICE, BOB, CAROL].map(({ address }) => address);
export const coin = EGLD;
export const ruinousFee = { gasPrice: 10n ** 14n };

export async function start() {
  const node = await startMultiversxNode();
  node.isPaused = true;
  return { ...node, failTrials: () => ({ to: CONTRACT, reason: 'non payable contract' }) };
}

const plain = ({ to, amount, isRuinous }: Payment, nonce: number) => ({
  ...{ nonce, value: `${amount}`, sender: from, receiver: to, chainID: '1', gasLimit: 50_000 },
  gasPrice: isRuinous ? Number(ruinousFee.gasPrice) : 1_000_000_000,
});

/** The account's next nonce is 7, which a pending transaction has too. */
export const forms = {
  mvx_signTransaction: (payment) =>
    overLink(multiversx, 'mvx_signTransaction', { transaction: plain(payment, 7) }, from),
  'one of two in mvx_signTransactions'(payment) {
    const pair = [{ to: other, amount: 1n }, payment];
    // A node tries only the transaction that is next in turn.
    const transactions = (payment.fails ? pair.reverse() : pair).map((one, at) =>
      plain(one, 7 + at),
    );
    return overLink(multiversx, 'mvx_signTransactions', { transactions }, from);
  },
};

export const lacks = {};
