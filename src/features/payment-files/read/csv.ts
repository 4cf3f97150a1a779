import { sum } from '../../../model/amount.ts';
import { refusal } from '../../../model/refusal.ts';
import type { Answers, Fault, Instruction, Sheet } from '../sheet.ts';
import { readDates } from './dates.ts';
import { exact, readAmounts } from './numbers.ts';
import { assertRoomFor, clean } from './text.ts';

const NEEDED = ['id', 'creditor', 'amount', 'currency', 'date'] as const;
const COLUMNS = [...NEEDED, 'debtor', 'name'] as const;
type Line = Record<(typeof COLUMNS)[number], string> & { fault?: Fault };

const SEPARATORS = [',', ';', '\t', '|'];
/** How far into the file, in characters, the header may be. */
const HEAD = 20_000;
const SIGNS: Record<string, string> = { USD: '$', EUR: '€', GBP: '£', JPY: '¥', INR: '₹' };

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** RFC 4180, with any line end, and spaces allowed around a quoted cell. */
function* records(text: string, separator: string): Generator<string[]> {
  const opening = / *"/y;
  const plain = new RegExp(`[^${separator}\\r\\n]*`, 'y');
  let cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    let quoted = '';
    opening.lastIndex = at;
    if (opening.test(text)) {
      const end = closingQuote(text, opening.lastIndex);
      if (end < 0) {
        const line = text.slice(0, at).split(/\r\n?|\n/).length;
        throw refusal(`A quotation mark on line ${line} is never closed. Export the file again.`);
      }
      quoted = text.slice(opening.lastIndex, end).replaceAll('""', '"');
      at = end + 1;
    }
    plain.lastIndex = at;
    const rest = plain.exec(text)?.[0] ?? '';
    // ="007" is how a spreadsheet is told to keep a cell as text.
    cells.push(clean(quoted + rest.replace(/^="([^"]*)"$/, '$1')));
    at += rest.length;
    if (text[at] === separator) continue;
    if (cells.some(Boolean)) yield cells;
    cells = [];
  }
}

/** Line by line, so that nothing in a title above it can hide it. */
function findHeader(text: string): { names: string[]; separator: string; end: number } {
  let missing: readonly string[] = NEEDED;
  for (const { 0: line, index } of text.slice(0, HEAD).matchAll(/[^\r\n]+/g)) {
    for (const separator of SEPARATORS) {
      const names = firstRecord(line, separator).map((name) => name.toLowerCase());
      const lacks = NEEDED.filter((name) => !names.includes(name));
      if (lacks.length === 0) return { names, separator, end: index + line.length };
      if (lacks.length < missing.length) missing = lacks;
    }
  }
  throw refusal(
    missing.length < NEEDED.length
      ? `The header has no column named ${missing.join(' or ')}. It needs ${NEEDED.join(', ')}.`
      : `This is not pain.001, pacs.008, or CSV with a header of ${NEEDED.join(', ')}.`,
  );
}

function firstRecord(line: string, separator: string): string[] {
  try {
    return records(line, separator).next().value ?? [];
  } catch {
    // Under the wrong separator, quotation marks need not pair.
    return [];
  }
}

/** An East Asian keyboard types ＸＤＣ for XDC. An id stays as it is written. */
const narrow = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));

function readLines(text: string): { lines: Line[]; separator: string } {
  const { names, separator, end } = findHeader(text);
  const twice = COLUMNS.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw refusal(`The header has two columns named ${twice}. Remove one.`);
  const width = names.findLastIndex(Boolean) + 1;
  const lines: Line[] = [];
  // Blanked and not cut, so that an error counts lines as an editor does.
  const body = text.slice(0, end).replace(/[^\r\n]/g, '') + text.slice(end);
  for (const cells of records(body, separator)) {
    if (names.every((name, at) => name === (cells[at] ?? '').toLowerCase())) continue;
    const line = {} as Line;
    for (const name of COLUMNS) line[name] = cells[names.indexOf(name)] ?? '';
    for (const name of ['amount', 'currency', 'date'] as const) line[name] = narrow(line[name]);
    if (cells.slice(width).some(Boolean)) {
      const text = 'It has more cells than the header. Quote any that holds a separator.';
      // Its cells are out of place, and must settle or refuse nothing.
      Object.assign(line, { fault: { field: 'other', text }, amount: '', date: '', debtor: '' });
    }
    assertRoomFor(lines.push(line));
  }
  return { lines, separator };
}

/** A currency format writes its code or sign beside the number. Another would be a conversion. */
function withoutCode({ amount, currency }: Line): string {
  const [text, code] = [amount.toUpperCase(), currency.toUpperCase()];
  if (!/^[A-Z]+$/.test(code)) return amount;
  for (const unit of [code, SIGNS[code] ?? code]) {
    if (text.startsWith(unit)) return amount.slice(unit.length).trim();
    if (text.endsWith(unit)) return amount.slice(0, -unit.length).trim();
  }
  return amount;
}

/** A total that does not add up stays in the table, as a row that cannot be paid. */
function withoutTotal(instructions: Instruction[]): Instruction[] {
  const [last, above] = [instructions.at(-1), instructions.slice(0, -1)];
  if (!last || last.creditor || last.date) return instructions;
  const total = sum(above.map(({ amount }) => exact(amount) ?? 0n));
  return exact(last.amount) === total ? above : instructions;
}

export function readCsv(text: string, answers: Answers): Omit<Sheet, 'fileName'> {
  const { lines, separator } = readLines(text);
  const amounts = readAmounts(lines.map(withoutCode), answers, separator === ',' ? '.' : undefined);
  const dates = readDates(
    lines.map(({ date }) => date),
    answers,
  );
  const instructions = lines.map(
    ({ debtor: _, ...line }, at): Instruction => ({
      ...line,
      amount: amounts[at] ?? line.amount,
      date: dates[at] ?? line.date,
    }),
  );
  const debtors = [...new Set(lines.map(({ debtor }) => debtor))].filter(Boolean);
  return { format: 'CSV', messageId: '', debtors, instructions: withoutTotal(instructions) };
}
