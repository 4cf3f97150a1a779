// The status report, as pain.002 and as CSV. Text from the file stays text in both.

import type { Row, Status } from '../../../features/payment-files/rows.ts';
import type { Sheet } from '../../../features/payment-files/sheet.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { textOf } from '../../words.ts';
import { csvText } from '../history/csv.ts';

const CODES: Record<Status, string> = {
  ready: 'PDNG',
  future: 'PDNG',
  pending: 'PDNG',
  paid: 'ACSC',
  failed: 'RJCT',
  duplicate: 'RJCT',
  conflict: 'RJCT',
  invalid: 'RJCT',
};
const NOT_GIVEN = 'NOTPROVIDED';
const UETR = /^[a-f\d]{8}-[a-f\d]{4}-4[a-f\d]{3}-[89ab][a-f\d]{3}-[a-f\d]{12}$/;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const noteOf = ({ status, note }: Row): string =>
  note ? textOf(note) : status === 'ready' || status === 'future' ? 'Not sent.' : '';

/** Nothing for no text: the schema allows no empty element. */
function leaf(name: string, text: string | undefined, most?: number): string {
  if (!text) return '';
  const safe = [...visible(text).toWellFormed()].slice(0, most).join('');
  return `<${name}>${safe.replace(/[&<>\ufffe\uffff]/g, (mark) => ESCAPES[mark] ?? '\ufffd')}</${name}>`;
}

function branch(name: string, children: string[]): string {
  const lines = children.filter(Boolean).join('\n');
  return lines && `<${name}>\n${lines.replace(/^/gm, '  ')}\n</${name}>`;
}

function transaction(row: Row): string {
  const { id, references } = row.instruction;
  return branch('TxInfAndSts', [
    leaf('OrgnlInstrId', references?.instruction),
    leaf('OrgnlEndToEndId', references ? references.endToEnd : id),
    leaf('OrgnlUETR', UETR.exec(references?.uetr.toLowerCase() ?? '')?.[0]),
    leaf('TxSts', CODES[row.status]),
    branch('StsRsnInf', [
      branch('Rsn', [leaf('Cd', row.reason)]),
      leaf('AddtlInf', row.hash),
      leaf('AddtlInf', noteOf(row), 105),
    ]),
  ]);
}

function statusOfAll(rows: Row[]): string {
  const codes = new Set(rows.map(({ status }) => CODES[status]));
  if (codes.size === 1) return [...codes].join();
  return codes.has('ACSC') ? 'PART' : 'PDNG';
}

export function pain002({ format, messageId }: Sheet, rows: Row[]): string {
  const groups = Map.groupBy(rows, ({ instruction }) => instruction.references?.group || NOT_GIVEN);
  const report = branch('CstmrPmtStsRpt', [
    branch('GrpHdr', [
      leaf('MsgId', crypto.randomUUID().replaceAll('-', '')),
      leaf('CreDtTm', new Date().toJSON()),
    ]),
    branch('OrgnlGrpInfAndSts', [
      leaf('OrgnlMsgId', messageId || NOT_GIVEN),
      leaf('OrgnlMsgNmId', format),
      leaf('OrgnlNbOfTxs', `${rows.length}`),
      leaf('GrpSts', statusOfAll(rows)),
    ]),
    ...[...groups].map(([group, own]) =>
      branch('OrgnlPmtInfAndSts', [
        leaf('OrgnlPmtInfId', group),
        leaf('PmtInfSts', statusOfAll(own)),
        ...own.map(transaction),
      ]),
    ),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10">\n${report}\n</Document>\n`;
}

const COLUMNS = 'id name creditor amount currency date status code reason note token hash'.split(
  ' ',
);

export function reportCsv(rows: Row[], { spelling }: Network): string {
  const lines = rows.map((row) => {
    const { instruction, payment, status, reason, hash } = row;
    const { id, amount, currency, date } = payment ?? instruction;
    const creditor = payment ? spellAddress(payment.creditor, spelling) : instruction.creditor;
    const outcome = [status, CODES[status], reason, noteOf(row), payment?.token, hash];
    return [id, instruction.name, creditor, amount, currency, date, ...outcome];
  });
  return csvText([COLUMNS, ...lines.map((cells) => cells.map((cell) => cell ?? ''))]);
}
