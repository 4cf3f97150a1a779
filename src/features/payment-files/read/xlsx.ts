// Payments in a worksheet. A number cell is read so that it agrees with the sheet saved as CSV.
import { toDecimal } from '../../../model/amount.ts';
import { CodedError } from '../../../model/errors.ts';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { toUnits } from '../payment.ts';
import type { Answers, Contents } from '../sheet.ts';
import { DAY_COUNT, DAY_ZEROS, dayAfter } from './dates.ts';
import { readDecimal, withoutExponent } from './numbers.ts';
import { COLUMNS, contentsOf, HeaderSearch, type Line, lineOf } from './table.ts';
import { assertRoomFor, question } from './text.ts';
import { type Cell, openWorkbook, type Workbook } from './workbook.ts';
import { openArchive } from './zip.ts';

/** How many rows may be above the header. */
const HEAD = 200;
/** A spreadsheet keeps so many digits of a number. */
const PRECISION = 15;
const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*]./g;

/** A cell is binary: 0.1 + 0.2 is stored as 0.30000000000000004, and is 0.3 to the spreadsheet. */
function decimalOf(stored: string): string {
  const rounded = Number(stored).toExponential(PRECISION - 1);
  const digits = withoutExponent(/00e/.test(rounded) ? rounded : Number(stored).toExponential());
  return readDecimal(digits ?? '') ?? stored;
}

/** The format for a number above zero: its digits, and the text before and after them. */
function partsOf(format: string): { before: string; digits: string; after: string } {
  const [first = ''] = format.split(';');
  const blanked = first.replace(LITERAL, (literal) => ' '.repeat(literal.length));
  const { 0: digits = '', index = 0 } = /[0#?][0#?,.]*/.exec(blanked) ?? { index: first.length };
  const shown = (part: string): string => part.replace(LITERAL, '$1$2$3');
  const [before, after] = [first.slice(0, index), first.slice(index + digits.length)];
  return { before: shown(before), digits, after: shown(after) };
}

/** An id or an account number as the sheet shows it: 7 under "INV-"000 is INV-007. */
function labelOf({ text, format = '' }: Cell): string {
  const { before, digits, after } = partsOf(format);
  const value = decimalOf(text);
  const isPadded = /^0+$/.test(digits) && /^\d+$/.test(value) && !/0/.test(after);
  return isPadded ? `${before}${value.padStart(digits.length, '0')}${after}`.trim() : value;
}

function rounded(decimal: string, places: number): string {
  const extra = (decimal.split('.')[1]?.length ?? 0) - places;
  const units = extra > 0 ? toUnits(decimal, places + extra) : undefined;
  if (units === undefined) return decimal;
  const step = 10n ** BigInt(extra);
  return toDecimal((units + step / 2n) / step, places);
}

/** With the format's currency sign, which must be that of the row's currency. */
function amountOf({ text, format = '' }: Cell, place: number, { cellValue }: Answers): string {
  const { before, digits, after } = partsOf(format);
  const held = decimalOf(text);
  const isFixed = digits && !/[E%]/i.test(after.charAt(0));
  const shown = isFixed ? rounded(held, digits.split('.')[1]?.length ?? 0) : held;
  if (shown !== held && !cellValue) {
    throw question(say('files.shownOrHeld', { place, shown, held }), [
      { label: say('files.itMeans', { amount: shown }), answer: { cellValue: 'shown' } },
      { label: say('files.itMeans', { amount: held }), answer: { cellValue: 'held' } },
    ]);
  }
  const sign = /\p{Sc}/u.exec(before + after)?.[0].normalize('NFKC') ?? '';
  return sign + (cellValue === 'shown' ? shown : held);
}

type Row = Partial<Record<(typeof COLUMNS)[number], Cell>>;

function lineOfRow(row: Row, place: number, dayZero: string, answers: Answers): Line | undefined {
  const texts = COLUMNS.map((name) => {
    const cell = row[name];
    if (cell?.format === undefined) return cell?.text ?? '';
    if (name === 'amount') return amountOf(cell, place, answers);
    return name === 'date' && DAY_COUNT.test(cell.text)
      ? dayAfter(dayZero, cell.text)
      : labelOf(cell);
  });
  const line = lineOf([...COLUMNS], texts);
  if (!line) return undefined;
  line.isNumber = row.amount?.format !== undefined;
  if (row.id?.format !== undefined) line.isIdUnsure = true;
  for (const column of ['id', 'creditor'] as const) {
    if (row[column]?.format !== undefined && Number(row[column].text) >= 10 ** PRECISION)
      line.fault = { field: column, text: say('files.fault.longNumber', { column }) };
  }
  const column = COLUMNS.find((name) => name !== 'name' && row[name]?.isBroken);
  if (column) line.fault = { field: 'other', text: say('files.fault.brokenCell', { column }) };
  return line;
}

/** Gives nothing for a sheet that has no header. */
async function rowsOf(
  book: Workbook,
  path: string,
  search: HeaderSearch,
): Promise<Row[] | undefined> {
  const rows: Row[] = [];
  let places: number[] | undefined;
  let above = 0;
  await book.readRows(path, (cells) => {
    if (!places) {
      const columns = [...cells.keys()];
      const names = search.namesIn([...cells.values()].map(({ text }) => text));
      places = names && COLUMNS.map((name) => columns[names.indexOf(name)] ?? -1);
      return ++above < HEAD;
    }
    const own = places.map((column) => cells.get(column));
    const isHeader = own.every((cell, at) => !cell || cell.text.toLowerCase() === COLUMNS[at]);
    if (!isHeader && own.some((cell) => cell?.text || cell?.isBroken))
      assertRoomFor(rows.push(Object.fromEntries(COLUMNS.map((name, at) => [name, own[at]]))));
    return true;
  });
  return places && rows;
}

async function readSheets(book: Workbook, answers: Answers): Promise<Contents> {
  const search = new HeaderSearch();
  const found = new Map<string, Row[]>();
  for (const { name, path } of book.sheets) {
    const rows = (answers.worksheet ?? name) === name && (await rowsOf(book, path, search));
    if (rows) found.set(name, rows);
  }
  if (found.size === 0) throw search.failure('files.noWorksheet');
  const filled = [...found].filter(([, rows]) => rows.length > 0);
  if (filled.length > 1) {
    const choices = filled.map(([worksheet]) => ({ label: worksheet, answer: { worksheet } }));
    throw question(say('files.whichWorksheet'), choices);
  }
  const dayZero = DAY_ZEROS[book.is1904 ? 1 : 0];
  const lines = filled.flatMap(([, rows]) =>
    rows.flatMap((row, at) => lineOfRow(row, at + 1, dayZero, answers) ?? []),
  );
  return contentsOf('XLSX', lines, answers);
}

export async function readWorkbook(
  bytes: Uint8Array<ArrayBuffer>,
  answers: Answers,
): Promise<Contents> {
  try {
    return await readSheets(await openWorkbook(openArchive(bytes)), answers);
  } catch (error) {
    throw error instanceof CodedError ? error : refusal(say('files.damagedWorkbook'));
  }
}
