// Payment files, and their tokens by Node's own SHA-256.
import { createHash } from 'node:crypto';
import { ALICE } from '../nodes/anvil.ts';

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

/** Each has a creditor of its own, who holds nothing yet. `currencies` take turns. */
export function makePayments(series: string, count: number, currencies = ['XDC']) {
  return Array.from({ length: count }, (_, at) => ({
    id: `${series}-${at + 1}`,
    creditor: `0x${sha256(`${series} ${at}`).slice(0, 40)}`,
    amount: `${(at % 7) + 1}.25`,
    currency: currencies[at % currencies.length],
    date: '2026-01-15',
  }));
}

export function tokenOf({ id, creditor, amount, currency, date }, debtor = ALICE) {
  return `0x${sha256([id, debtor.toLowerCase(), creditor, amount, currency, date].join('|'))}`;
}

export function asCsv(payments) {
  const columns = Object.keys(payments[0]);
  const lines = payments.map((payment) => columns.map((column) => payment[column] ?? '').join());
  return [columns.join(), ...lines].join('\n');
}

/** With the first one's date. */
export function asPain001(payments, header = '') {
  const listed = payments.map(
    ({ id, creditor, amount, currency }) =>
      `<CdtTrfTxInf><PmtId><EndToEndId>${id}</EndToEndId></PmtId><Amt><InstdAmt Ccy="${currency}">${amount}</InstdAmt></Amt><CdtrAcct><Prxy><Id>${creditor}</Id></Prxy></CdtrAcct></CdtTrfTxInf>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09"><CstmrCdtTrfInitn>
<GrpHdr><MsgId>M1</MsgId><NbOfTxs>${payments.length}</NbOfTxs>${header}</GrpHdr>
<PmtInf><PmtInfId>G1</PmtInfId><ReqdExctnDt><Dt>${payments[0].date}</Dt></ReqdExctnDt>
<DbtrAcct><Prxy><Id>${ALICE}</Id></Prxy></DbtrAcct>
${listed.join('\n')}
</PmtInf></CstmrCdtTrfInitn></Document>`;
}
