import { dogecoin } from '../../../src/chains/dogecoin/family.ts';
import { startDogecoinNode } from '../nodes/dogecoin/node.ts';
import { ALICE, BOB, CAROL, DOGE, MAIN, psbtOf } from '../nodes/dogecoin/sdk.ts';
import { overLink, type Payment } from './forms.ts';

export const networkId = MAIN.id;
export const [from, to, other] = [ALICE, BOB, CAROL].map(({ address }) => address);
export const coin = BigInt(DOGE);
export const ruinousFee = { rate: 1_000_000n };
let source;

export async function start() {
  const { ledger, blockbookUrl, close } = await startDogecoinNode();
  source = ledger.fund(from, [10 * DOGE]);
  ledger.isMining = false;
  return { url: blockbookUrl, close };
}

/** It spends the account's one coin, as any pending transaction does. */
function signPsbt({ to, amount, isRuinous }: Payment, broadcast: boolean) {
  const change = 9 * DOGE - Number(amount) - (isRuinous ? 2 * DOGE : DOGE / 100);
  const outputs = [
    [other, DOGE],
    [to, Number(amount)],
    [from, change],
  ];
  const psbt = psbtOf([source], outputs).toBase64();
  return overLink(dogecoin, 'signPsbt', { psbt, signInputs: [{ index: 0 }], broadcast }, from);
}

const PSBTS = {
  'a PSBT that is sent': (payment) => signPsbt(payment, true),
  'a PSBT that is only signed': (payment) => signPsbt(payment, false),
};

export const forms = {
  sendTransfer: ({ to, amount, isRuinous }: Payment) => ({
    ...overLink(dogecoin, 'sendTransfer', { recipientAddress: to, amount: `${amount}` }, from),
    fee: isRuinous && { speed: 'custom', values: ruinousFee },
  }),
  ...PSBTS,
};

export const lacks = {
  // A PSBT brings its own coins.
  shortfall: Object.keys(PSBTS),
  // Nothing runs.
  trial: ['the send form', ...Object.keys(forms)],
  // The wallet chooses coins that are free.
  replacement: ['the send form', 'sendTransfer'],
};
