import { readTransaction } from '../../../src/chains/starcoin/transaction.ts';
import { STC } from '../nodes/starcoin/ledger.ts';
import { startStarcoinNode } from '../nodes/starcoin/node.ts';
import { ALICE, BOB, CAROL, transferData } from '../nodes/starcoin/sdk.ts';
import { hex, type Payment, transact } from './forms.ts';

export const networkId = 'starcoin:254';
export const [from, to, other] = [ALICE, CAROL, BOB].map(({ displayAddress }) => displayAddress);
export const coin = 10n ** 9n;
export const ruinousFee = { gasPrice: 10_000n };

export async function start() {
  const node = await startStarcoinNode();
  node.accounts[ALICE.address].balances[STC] = 10n * coin;
  node.minesAtOnce = false;
  function failTrials() {
    node.intercept = (method, _params, pass) =>
      method === 'contract.dry_run_raw' ? { ...pass(), status: 'OutOfGas' } : pass();
    return { to, reason: 'ran out of gas' };
  }
  return { url: node.url, close: node.close, failTrials };
}

const send = (fields, { isRuinous }: Payment) =>
  transact([
    readTransaction({ ...fields, gasPrice: isRuinous ? hex(ruinousFee.gasPrice) : undefined }),
  ]);

export const forms = {
  'to and value': (payment) => send({ to: payment.to, value: hex(payment.amount) }, payment),
  'a payload': (payment) => send({ data: transferData(STC, payment.to, payment.amount) }, payment),
};

// A site names no sequence number.
export const lacks = { replacement: Object.keys(forms) };
