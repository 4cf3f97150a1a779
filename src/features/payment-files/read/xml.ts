// pain.001 and pacs.008. docs/payments.md has the mapping.
import { toDecimal } from '../../../model/amount.ts';
import { refusal } from '../../../model/refusal.ts';
import { isAddressLike } from '../payment.ts';
import { type Answers, type Fault, type Instruction, MAX_TEXT, type Sheet } from '../sheet.ts';
import { readDates } from './dates.ts';
import { exact, readDecimal } from './numbers.ts';
import { assertRoomFor } from './text.ts';
import { type Part, readParts } from './xml-parts.ts';

const AMOUNTS = ['Amt/InstdAmt', 'IntrBkSttlmAmt', 'Amt/EqvtAmt/Amt'];
const DATES = ['ReqdExctnDt', 'ReqdExctnDt/Dt', 'ReqdExctnDt/DtTm', 'IntrBkSttlmDt'];
/** A second value at one of these would be a second payment, or a different one. */
const SINGLE = /^(PmtId|Amt|IntrBkSttlm|CdtrAcct|DbtrAcct|ReqdExctnDt)/;

const first = ({ values }: Part, ...paths: string[]): string =>
  paths.map((path) => values.get(path)).find(Boolean) ?? '';

/** The addresses that an account gives, or else its IBAN, or else whatever it has. */
function accountOf(part: Part, account: string): string[] {
  const ids = ['Id/IBAN', 'Id/Othr/Id', 'Prxy/Id']
    .map((path) => first(part, `${account}/${path}`))
    .filter(Boolean);
  return ids.some(isAddressLike) ? ids.filter(isAddressLike) : ids.slice(0, 1);
}

function faultOf(part: Part, creditors: string[]): Fault | undefined {
  const twice = [...part.repeated].find((path) => SINGLE.test(path));
  if (twice) return { field: 'other', text: `It has ${twice.slice(0, MAX_TEXT)} twice.` };
  if (new Set(creditors.map((address) => address.slice(-40).toLowerCase())).size > 1)
    return { field: 'creditor', text: 'Its account gives two different addresses.' };
  if (part.values.has('Amt/EqvtAmt/Amt'))
    return {
      field: 'currency',
      text: 'It asks for a conversion (EqvtAmt), which Valise never makes.',
    };
  return undefined;
}

function instructionOf(part: Part): Instruction {
  const instruction = first(part, 'PmtId/InstrId');
  const endToEnd = first(part, 'PmtId/EndToEndId');
  const uetr = first(part, 'PmtId/UETR');
  const creditors = accountOf(part, 'CdtrAcct');
  const amountAt = AMOUNTS.find((path) => part.values.has(path)) ?? '';
  const amount = first(part, amountAt);
  return {
    id: [endToEnd, uetr, instruction].find((id) => id && id.toUpperCase() !== 'NOTPROVIDED') ?? '',
    name: first(part, 'Cdtr/Nm'),
    creditor: creditors[0] ?? '',
    amount: readDecimal(amount) ?? amount,
    currency: first(part, `${amountAt}@Ccy`),
    date: first(part, ...DATES),
    fault: faultOf(part, creditors),
    references: { group: '', instruction, endToEnd, uetr },
  };
}

function checkTotals(part: Part, prefix: string, where: string, listed: Instruction[]): void {
  const count = first(part, `${prefix}NbOfTxs`);
  if (count && (!/^\d+$/.test(count) || Number(count) !== listed.length)) {
    throw refusal(
      `NbOfTxs of ${where} says ${count} payments, but there are ${listed.length}. Export the file again.`,
    );
  }
  for (const name of ['CtrlSum', 'TtlIntrBkSttlmAmt']) {
    const stated = first(part, prefix + name);
    if (!stated) continue;
    const total = listed.reduce((sum, { amount }) => sum + (exact(amount) ?? 0n), 0n);
    if (exact(stated) === total) continue;
    const unread = listed.find(({ amount }) => exact(amount) === undefined);
    const cause = unread ? ` The amount of ${unread.id}, “${unread.amount}”, is not a number.` : '';
    throw refusal(
      `The control sum (${name}) of ${where} is ${stated}, but the payments add up to ${toDecimal(total, MAX_TEXT)}.${cause} Export the file again.`,
    );
  }
}

export function readXml(xml: string, answers: Answers): Omit<Sheet, 'fileName'> {
  const instructions: Instruction[] = [];
  const debtors = new Set<string>();
  let messageId = '';
  let groupStart = 0;
  const format = readParts(xml, (part) => {
    for (const debtor of accountOf(part, 'DbtrAcct')) debtors.add(debtor);
    if (part.name === 'CdtTrfTxInf') {
      assertRoomFor(instructions.push(instructionOf(part)));
    } else if (part.name === 'PmtInf') {
      const group = first(part, 'PmtInfId');
      const listed = instructions.slice(groupStart);
      groupStart = instructions.length;
      checkTotals(part, '', `group ${group}`, listed);
      const [date, fault] = [first(part, ...DATES), faultOf(part, [])];
      for (const one of listed) {
        one.date ||= date;
        one.fault ??= fault;
        if (one.references) one.references.group = group;
      }
    } else {
      messageId = first(part, 'GrpHdr/MsgId');
      checkTotals(part, 'GrpHdr/', 'the file', instructions);
      for (const one of instructions) one.date ||= first(part, 'GrpHdr/IntrBkSttlmDt');
    }
  });
  const dates = readDates(
    instructions.map(({ date }) => date),
    answers,
  );
  for (const [at, one] of instructions.entries()) one.date = dates[at] ?? one.date;
  return { format, messageId, debtors: [...debtors], instructions };
}
