// pain.001 and pacs.008. docs/payments.md has the mapping.
import { atBank, isAddressLike, isGiven } from '../../../model/account-id.ts';
import { toDecimal } from '../../../model/amount.ts';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { type Answers, type Contents, type Fault, type Instruction, MAX_TEXT } from '../sheet.ts';
import { readDates } from './dates.ts';
import { exact, readDecimal } from './numbers.ts';
import { assertRoomFor } from './text.ts';
import { type Part, readParts } from './xml-parts.ts';

const AMOUNTS = ['Amt/InstdAmt', 'IntrBkSttlmAmt', 'Amt/EqvtAmt/Amt'];
const DATES = ['ReqdExctnDt', 'ReqdExctnDt/Dt', 'ReqdExctnDt/DtTm', 'IntrBkSttlmDt'];
const ACCOUNTS = ['Id/IBAN', 'Id/Othr/Id', 'Id/BBAN', 'Id/UPIC', 'Id/PrtryAcct/Id', 'Prxy/Id'];
const BANKS = [
  ...['ClrSysMmbId/MmbId', 'ClrSysMmbId/Id', 'ClrSysMmbId/Prtry', 'CmbndId/ClrSysMmbId/Id'],
  ...['BICFI', 'BIC', 'CmbndId/BIC', 'Othr/Id'],
].map((path) => `CdtrAgt/FinInstnId/${path}`);
/** A second value at one of these would be a second payment, or a different one. */
const SINGLE = /^(PmtId|Amt|IntrBkSttlm|CdtrAcct|DbtrAcct|ReqdExctnDt)/;

const first = ({ values }: Part, ...paths: string[]): string =>
  paths.map((path) => values.get(path)).find(Boolean) ?? '';

/** The addresses that an account gives, or else its IBAN, or else whatever it has. */
function accountOf(part: Part, account: string): string[] {
  const ids = ACCOUNTS.map((path) => first(part, `${account}/${path}`)).filter(isGiven);
  return ids.some(isAddressLike) ? ids.filter(isAddressLike) : ids.slice(0, 1);
}

function faultOf(part: Part, creditors: string[]): Fault | undefined {
  const twice = [...part.repeated].find((path) => SINGLE.test(path));
  if (twice)
    return { field: 'other', text: say('files.fault.twice', { path: twice.slice(0, MAX_TEXT) }) };
  if (new Set(creditors.map((address) => address.slice(-40).toLowerCase())).size > 1)
    return { field: 'creditor', text: say('files.fault.twoAddresses') };
  if (part.values.has('Amt/EqvtAmt/Amt'))
    return { field: 'currency', text: say('files.fault.conversion') };
  return undefined;
}

function instructionOf(part: Part): Instruction {
  const instruction = first(part, 'PmtId/InstrId');
  const endToEnd = first(part, 'PmtId/EndToEndId');
  const uetr = first(part, 'PmtId/UETR');
  const transaction = first(part, 'PmtId/TxId');
  const creditors = accountOf(part, 'CdtrAcct');
  const isDomestic =
    creditors[0] !== first(part, 'CdtrAcct/Id/IBAN') && !creditors.some(isAddressLike);
  const amountAt = AMOUNTS.find((path) => part.values.has(path)) ?? '';
  const amount = first(part, amountAt);
  return {
    id: [endToEnd, uetr, instruction, transaction].find(isGiven) ?? '',
    name: first(part, 'Cdtr/Nm'),
    creditor: creditors[0] ?? '',
    bank: isDomestic ? BANKS.map((path) => first(part, path)).find(isGiven) : undefined,
    amount: readDecimal(amount) ?? amount,
    currency: first(part, `${amountAt}@Ccy`),
    date: first(part, ...DATES),
    fault: faultOf(part, creditors),
    references: { group: '', instruction, endToEnd, uetr, transaction },
  };
}

/** Of one group, or else of the file. */
function checkTotals(part: Part, listed: Instruction[], group?: string): void {
  const prefix = group === undefined ? 'GrpHdr/' : '';
  const where = group === undefined ? say('files.theFile') : say('files.theGroup', { group });
  const count = first(part, `${prefix}NbOfTxs`);
  if (count && (!/^\d+$/.test(count) || Number(count) !== listed.length))
    throw refusal(say('files.wrongCount', { where, stated: count, found: listed.length }));
  for (const name of ['CtrlSum', 'TtlIntrBkSttlmAmt']) {
    const stated = first(part, prefix + name);
    if (!stated) continue;
    const total = listed.reduce((sum, { amount }) => sum + (exact(amount) ?? 0n), 0n);
    if (exact(stated) === total) continue;
    const sums = { name, where, stated, found: toDecimal(total, MAX_TEXT) };
    const unread = listed.find(({ amount }) => exact(amount) === undefined);
    throw refusal(
      unread
        ? say('files.wrongSumUnread', { ...sums, id: unread.id, amount: unread.amount })
        : say('files.wrongSum', sums),
    );
  }
}

/** One number at two banks is two accounts, and a contact that holds it with no bank is neither. */
function tellBanksApart(instructions: Instruction[]): void {
  for (const alike of Map.groupBy(instructions, ({ creditor }) => creditor).values()) {
    if (alike.every(({ bank }) => bank === alike[0]?.bank)) continue;
    for (const one of alike.filter(({ creditor }) => creditor))
      Object.assign(one, { creditor: atBank(one.creditor, one.bank), bank: undefined });
  }
}

export function readXml(xml: string, answers: Answers): Contents {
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
      checkTotals(part, listed, group);
      const [date, fault] = [first(part, ...DATES), faultOf(part, [])];
      for (const one of listed) {
        one.date ||= date;
        one.fault ??= fault;
        if (one.references) one.references.group = group;
      }
    } else {
      messageId = first(part, 'GrpHdr/MsgId');
      checkTotals(part, instructions);
      for (const one of instructions) one.date ||= first(part, 'GrpHdr/IntrBkSttlmDt');
    }
  });
  const dates = readDates(
    instructions.map(({ date }) => date),
    answers,
  );
  for (const [at, one] of instructions.entries()) {
    one.date = dates[at] ?? one.date;
    if (!one.id && isGiven(messageId))
      Object.assign(one, { id: `${messageId}/${at + 1}`, isIdUnsure: true });
  }
  tellBanksApart(instructions);
  return { format, messageId, debtors: [...debtors], instructions };
}
