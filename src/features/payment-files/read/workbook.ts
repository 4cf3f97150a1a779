// The sheets and cells of an Office Open XML workbook (ECMA-376).
import { SaxesParser } from 'saxes';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { clean } from './text.ts';
import type { Archive } from './zip.ts';

const MAX_DEPTH = 64;
const MAX_COLUMNS = 2 ** 14;
/** The built-in number formats that fix a count of decimals, by their ids. */
const BUILT_IN = { '0': [1, 3, 5, 6, 37, 38, 41, 42], '0.00': [2, 4, 7, 8, 39, 40, 43, 44] };

export interface Cell {
  text: string;
  /** Only a number has one. It is empty for General. */
  format?: string;
  /** It holds an error, or a formula that has never been worked out. */
  isBroken?: boolean;
}

export interface Workbook {
  /** Those that are not hidden. */
  sheets: { name: string; path: string }[];
  is1904: boolean;
  /** Gives each row's cells by their columns, until `onRow` answers false. */
  readRows(path: string, onRow: (cells: Map<number, Cell>) => boolean): Promise<void>;
}

interface Element {
  name: string;
  parent?: string;
  attributes: Record<string, string | undefined>;
  text: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Gives each element as it ends, until `onElement` answers false. */
async function walk(
  xml: AsyncGenerator<string>,
  onElement: (element: Element) => unknown,
): Promise<void> {
  const parser = new SaxesParser();
  const open: Element[] = [];
  let isWanted = true;
  function addText(text: string): void {
    const element = open.at(-1);
    if (element) element.text += text;
  }
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: localName(name), parent: open.at(-1)?.name, attributes, text: '' };
    if (open.push(element) > MAX_DEPTH) throw new RangeError();
  });
  parser.on('closetag', () => {
    const element = open.pop() as Element;
    isWanted &&= onElement(element) !== false;
  });
  for await (const text of xml) {
    parser.write(text);
    if (!isWanted) return;
  }
  parser.close();
}

/** A text's runs, without the phonetic guide that Japanese Excel keeps beside them. */
const runOf = ({ name, parent, text }: Element): string =>
  name === 't' && parent !== 'rPh' ? text : '';

const unescaped = (text: string): string =>
  clean(text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number(`0x${code}`))));

async function readStrings(xml: AsyncGenerator<string>): Promise<string[]> {
  const strings: string[] = [];
  let text = '';
  await walk(xml, (element) => {
    text += runOf(element);
    if (element.name !== 'si') return;
    strings.push(unescaped(text));
    text = '';
  });
  return strings;
}

/** The number format of each cell style. */
async function readFormats(xml: AsyncGenerator<string>): Promise<string[]> {
  const codes = new Map<unknown, string>(
    Object.entries(BUILT_IN).flatMap(([code, ids]) => ids.map((id) => [`${id}`, code])),
  );
  const formats: string[] = [];
  await walk(xml, ({ parent, attributes: { numFmtId, formatCode = '' } }) => {
    if (parent === 'numFmts') codes.set(numFmtId, formatCode.slice(0, 255));
    if (parent === 'cellXfs') formats.push(codes.get(numFmtId) ?? '');
  });
  return formats;
}

/** The parts that a part refers to, by each one's id and by its type. */
async function readLinks(archive: Archive, part: string): Promise<Map<unknown, string>> {
  const links = new Map<unknown, string>();
  const path = part.replace(/[^/]*$/, '_rels/$&.rels');
  if (!archive.has(path)) return links;
  await walk(archive.text(path), ({ attributes: { Id, Type, Target } }) => {
    if (!Target) return;
    const target = Target.startsWith('/') ? Target.slice(1) : part.replace(/[^/]*$/, '') + Target;
    links.set(Id, target).set(Type?.split('/').at(-1), target);
  });
  return links;
}

function columnOf(reference: string): number {
  const letters = [...reference.replace(/\d+$/, '')];
  return letters.reduce((column, letter) => column * 26 + Number.parseInt(letter, 36) - 9, 0) - 1;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const main = (await readLinks(archive, '')).get('officeDocument');
  if (!main || !/workbook\d*\.xml$/i.test(main)) throw refusal(say('files.notWorkbook'));
  const links = await readLinks(archive, main);
  const sheets: Workbook['sheets'] = [];
  let is1904 = false;
  await walk(archive.text(main), ({ name, parent, attributes }) => {
    if (name === 'workbookPr') is1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
    if (parent !== 'sheets' || /hidden/i.test(attributes.state ?? '')) return;
    const [, id] = Object.entries(attributes).find(([key]) => key.endsWith(':id')) ?? [];
    sheets.push({ name: clean(attributes.name), path: links.get(id) ?? '' });
  });
  const [stringsPath, stylesPath] = [links.get('sharedStrings'), links.get('styles')];
  const strings = stringsPath ? await readStrings(archive.text(stringsPath)) : [];
  const formats = stylesPath ? await readFormats(archive.text(stylesPath)) : [];

  function cellOf({ t: type = 'n', s = '0' }: Element['attributes'], value: string): Cell {
    if (type === 's') return { text: (value && strings[Number(value)]) ?? '' };
    if (type === 'n' && value) return { text: clean(value), format: formats[Number(s)] ?? '' };
    return { text: unescaped(value), isBroken: type === 'e' };
  }
  function readRows(path: string, onRow: (cells: Map<number, Cell>) => boolean): Promise<void> {
    let cells = new Map<number, Cell>();
    let [column, value, hasFormula] = [-1, '', false];
    return walk(archive.text(path), (element) => {
      const { name, attributes, text } = element;
      value += name === 'v' ? text : runOf(element);
      hasFormula ||= name === 'f';
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        if (!(column >= 0 && column < MAX_COLUMNS)) throw new RangeError();
        if (value) cells.set(column, cellOf(attributes, value));
        else if (hasFormula && attributes.t !== 'str')
          cells.set(column, { text: '', isBroken: true });
        [value, hasFormula] = ['', false];
      }
      if (name !== 'row') return true;
      const row = cells;
      [cells, column] = [new Map(), -1];
      return row.size === 0 || onRow(row);
    });
  }
  return { sheets, is1904, readRows };
}
