// Reads a payment file as the screen does, up to the rows of its table.
import { checkDebtors, toPayment } from '../../../src/features/payment-files/payment.ts';
import { readPaymentFile } from '../../../src/features/payment-files/read/file.ts';
import { rowsOf } from '../../../src/features/payment-files/rows.ts';
import { precedentsById } from '../../../src/features/payment-files/standing.ts';
import { BUILT_IN_NETWORKS } from '../../../src/state/networks.ts';
import { textOf } from '../../../src/ui/words.ts';
import { ALICE, BOB } from '../nodes/anvil.ts';
import { asCsv, asPain001, makePayments, tokenOf } from './payment-files.ts';

export const IBAN = 'DE89370400440532013000';
export const network = BUILT_IN_NETWORKS.find(({ id }) => id === 'eip155:50');
export const payer = {
  network,
  address: ALICE,
  assets: new Map([
    ['XDC', network.coin],
    ['USD', { symbol: 'USDX', decimals: 6, contract: `0x${'11'.repeat(20)}` }],
  ]),
  accounts: new Map([[IBAN, BOB.toLowerCase()]]),
  elsewhere: new Map(),
};
export const PAYMENTS = makePayments('Zoë', 3, ['XDC', 'USD']);
export const [ONE] = PAYMENTS;
export const [CSV, XML] = [asCsv(PAYMENTS), asPain001(PAYMENTS, '<CtrlSum>6.750</CtrlSum>')];

export const read = (content, answers?) => readPaymentFile(new File([content], 'run'), answers);
export async function check(content, answers?) {
  const sheet = await read(content, answers);
  checkDebtors(sheet, payer);
  return sheet.instructions.map((instruction) => toPayment(instruction, payer));
}
export const tokens = async (content, answers?) =>
  (await check(content, answers)).map((one) => one.token ?? textOf(one.text));

export async function table(content, entries = [], facts = {}) {
  const sheet = await read(content);
  const rows = rowsOf(sheet.instructions, await check(content), {
    ...{ payer, precedents: precedentsById(entries), seen: {}, runIds: [], today: '2026-02-01' },
    running: new Map(),
    accepted: {},
    ...facts,
  });
  return { sheet, rows, statuses: rows.map(({ status }) => status) };
}
export const entryFor = (payment, state, more = {}) => ({
  ...{ id: 'run/0', networkId: network.id, address: ALICE, createdAt: 0, isTest: false, state },
  payments: [{ ...payment, token: tokenOf(payment, more.address) }],
  ...more,
});

/** A CSV file of `ONE` with other bytes in one cell. */
export function withBytes(column: string, hex: string) {
  const [before, after] = asCsv([{ ...ONE, id: 'A-1', [column]: '@' }]).split('@');
  return Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]);
}

/** The error that asks, and what each of its answers gives. */
export async function asked(content, answers = {}) {
  const { message, data } = await read(content, answers).then(
    () => ({}),
    (error) => error,
  );
  const choices = data?.choices ?? [];
  const meanings = await Promise.all(
    choices.map(({ answer }) => check(content, { ...answers, ...answer }).catch(() => [])),
  );
  return { message, labels: choices.map(({ label }) => textOf(label)), meanings: meanings.flat() };
}
