// What became of each of a file's payments, as pain.002 or pacs.002. Text from the file stays text.
import { chunksOf } from '../../model/chunks.ts';
import { visible } from '../../model/visible.ts';
import { say, type Text } from '../../model/words/say.ts';
import type { Row } from './rows.ts';
import type { Sheet } from './sheet.ts';

const NOT_GIVEN = 'NOTPROVIDED';
const UETR = /^[a-f\d]{8}-[a-f\d]{4}-4[a-f\d]{3}-[89ab][a-f\d]{3}-[a-f\d]{12}$/;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** Max35Text and Max105Text. */
const MOST = { id: 35, note: 105 };

export const reportType = ({ format }: Sheet): 'pacs.002' | 'pain.002' =>
  format.startsWith('pacs.008') ? 'pacs.002' : 'pain.002';

export function notesOf({ status, note, doubt }: Row): Text[] {
  const notes = [note, doubt].filter((text) => text !== undefined);
  const isUnsent = notes.length === 0 && (status === 'ready' || status === 'future');
  return isUnsent ? [say('files.note.notSent')] : notes;
}

/** For when the registry did not answer, and so another computer may have paid any of them. */
export function inDoubt(row: Row): Row {
  if (!row.payment || row.code === 'ACSC' || row.reason === 'AM05') return row;
  return { ...row, code: 'PDNG', reason: undefined, doubt: say('files.note.registryUnchecked') };
}

/** As the schemas count them. */
const charactersOf = (text = ''): string[] => [...visible(text).toWellFormed()];

/** Nothing for no text: the schemas allow no empty element. */
function leaf(name: string, text: string | undefined): string {
  if (!text) return '';
  return `<${name}>${text.replace(/[&<>\ufffe\uffff]/g, (mark) => ESCAPES[mark] ?? '\ufffd')}</${name}>`;
}

function branch(name: string, children: string[]): string {
  const lines = children.filter(Boolean).join('\n');
  return lines && `<${name}>\n${lines.replace(/^/gm, '  ')}\n</${name}>`;
}

/** One that is too long ends in dots, so that it is not taken for another that starts alike. */
function idLeaf(name: string, id: string | undefined): string {
  const all = charactersOf(id);
  return leaf(
    name,
    all.length > MOST.id ? `${all.slice(0, MOST.id - 3).join('')}...` : all.join(''),
  );
}

function information(text: string | undefined): string[] {
  return chunksOf(charactersOf(text), MOST.note).map((part) => leaf('AddtlInf', part.join('')));
}

/** Those that were cut short, in full. */
const wholeIds = (...ids: (string | undefined)[]): string[] =>
  ids.filter((id) => charactersOf(id).length > MOST.id).flatMap(information);

function transaction(row: Row, note: string, isInterbank: boolean): string {
  const { id, references } = row.instruction;
  const { instruction, endToEnd = id, uetr = '' } = references ?? {};
  const interbank = isInterbank ? references?.transaction : undefined;
  return branch('TxInfAndSts', [
    leaf('StsId', `${row.place}`),
    idLeaf('OrgnlInstrId', instruction),
    idLeaf('OrgnlEndToEndId', endToEnd),
    idLeaf('OrgnlTxId', interbank),
    leaf('OrgnlUETR', UETR.exec((uetr || endToEnd).toLowerCase())?.[0]),
    leaf('TxSts', row.code),
    branch('StsRsnInf', [
      branch('Rsn', [leaf('Cd', row.reason)]),
      ...information(row.hash),
      ...information(note),
      ...wholeIds(instruction, endToEnd, interbank),
    ]),
  ]);
}

function statusOfAll(rows: Row[]): string {
  const codes = new Set(rows.map(({ code }) => code));
  if (codes.size === 1) return [...codes].join();
  return codes.has('ACSC') ? 'PART' : 'PDNG';
}

export function reportXml(sheet: Sheet, rows: Row[], textOf: (text: Text) => string): string {
  const isInterbank = reportType(sheet) === 'pacs.002';
  const listed = (some: Row[]): string[] =>
    some.map((row) => transaction(row, notesOf(row).map(textOf).join(' '), isInterbank));
  const groups = Map.groupBy(rows, ({ instruction }) => instruction.references?.group || NOT_GIVEN);
  const group = ([id, own]: [string, Row[]]): string =>
    branch('OrgnlPmtInfAndSts', [
      idLeaf('OrgnlPmtInfId', id),
      leaf('PmtInfSts', statusOfAll(own)),
      branch('StsRsnInf', wholeIds(id)),
      ...listed(own),
    ]);
  const report = branch(isInterbank ? 'FIToFIPmtStsRpt' : 'CstmrPmtStsRpt', [
    branch('GrpHdr', [
      leaf('MsgId', crypto.randomUUID().replaceAll('-', '')),
      leaf('CreDtTm', new Date().toJSON()),
    ]),
    branch('OrgnlGrpInfAndSts', [
      idLeaf('OrgnlMsgId', sheet.messageId || NOT_GIVEN),
      idLeaf('OrgnlMsgNmId', sheet.format),
      leaf('OrgnlNbOfTxs', `${rows.length}`),
      leaf('GrpSts', statusOfAll(rows)),
      branch('StsRsnInf', wholeIds(sheet.messageId)),
    ]),
    ...(isInterbank ? listed(rows) : [...groups].map(group)),
  ]);
  const type = isInterbank ? 'pacs.002.001.11' : 'pain.002.001.10';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Document xmlns="urn:iso:std:iso:20022:tech:xsd:${type}">\n${report}\n</Document>\n`;
}
