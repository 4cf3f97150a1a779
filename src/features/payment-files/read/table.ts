// Payments in rows under a header, from CSV or from a worksheet.
import { sum } from '../../../model/amount.ts';
import type { CodedError } from '../../../model/errors.ts';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import type { Answers, Contents, Instruction } from '../sheet.ts';
import { readDates } from './dates.ts';
import { exact, readAmounts, withoutExponent } from './numbers.ts';

const NEEDED = ['id', 'creditor', 'amount', 'currency', 'date'] as const;
export const COLUMNS = [...NEEDED, 'debtor', 'name'] as const;

export interface Line extends Instruction {
  debtor: string;
  /** The amount comes from a number cell, so its point is a decimal point. */
  isNumber?: boolean;
}

/** What people write beside an amount, and Intl does not. Shift_JIS has ¥ in the place of \. */
const OTHER_SIGNS: Record<string, string[]> = {
  CNY: ['RMB', '元'],
  JPY: ['円', '\\'],
  KRW: ['원', '\\'],
  CHF: ['FR.'],
  DKK: ['KR.'],
  SGD: ['S$'],
};
const signs = new Map<string, string[]>();

/** Is shown rows until one is the header, and remembers the nearest miss. */
export class HeaderSearch {
  #missing: readonly string[] = NEEDED;

  namesIn(cells: string[]): string[] | undefined {
    const names = cells.map((name) => name.toLowerCase());
    const lacks = NEEDED.filter((name) => !names.includes(name));
    if (lacks.length < this.#missing.length) this.#missing = lacks;
    if (lacks.length > 0) return undefined;
    const name = COLUMNS.find((one) => names.indexOf(one) !== names.lastIndexOf(one));
    if (name) throw refusal(say('files.columnTwice', { name }));
    return names;
  }

  failure(withNoNearMiss: 'files.notPayments' | 'files.noWorksheet'): CodedError {
    const missing = this.#missing;
    if (missing === NEEDED) return refusal(say(withNoNearMiss, { needed: NEEDED }));
    return refusal(say('files.noColumn', { missing, needed: NEEDED }));
  }
}

/** An East Asian keyboard types ＸＤＣ for XDC. An id stays as it is written. */
const narrow = (text: string): string =>
  text.replace(/[！-～￠-￦]/g, (wide) => wide.normalize('NFKC'));

/** Gives nothing for the header, which a printed list repeats on each page. */
export function lineOf(names: string[], cells: string[]): Line | undefined {
  if (names.every((name, at) => name === (cells[at] ?? '').toLowerCase())) return undefined;
  const line = {} as Line;
  for (const name of COLUMNS) line[name] = cells[names.indexOf(name)] ?? '';
  for (const name of ['amount', 'currency', 'date'] as const) line[name] = narrow(line[name]);
  return line;
}

/** In capitals, the longest first. */
function signsOf(currency: string): string[] {
  const known = signs.get(currency);
  if (known || !/^[A-Z]{3}$/.test(currency)) return known ?? [currency];
  const usual = (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat('en-001', { style: 'currency', currency, currencyDisplay })
      .formatToParts(0)
      .flatMap(({ type, value }) => (type === 'currency' ? value.toUpperCase() : [])),
  );
  const all = [currency, ...usual, ...(OTHER_SIGNS[currency] ?? [])];
  signs.set(
    currency,
    all.sort((a, b) => b.length - a.length),
  );
  return all;
}

/** A currency format writes its code or sign beside the number. Another would be a conversion. */
function withoutSign({ amount, currency }: Line): string {
  const [text, code] = [amount.toUpperCase(), currency.toUpperCase()];
  if (!/^[A-Z]+$/.test(code)) return amount;
  for (const unit of signsOf(code)) {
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

/** `usualMark` is the decimal mark that the file's own form implies. */
export function contentsOf(
  format: string,
  lines: Line[],
  answers: Answers,
  usualMark?: '.',
): Contents {
  const bare = lines.map(withoutSign);
  const typed = bare.map((text, at) => (lines[at]?.isNumber ? '' : text));
  const amounts = readAmounts(typed, answers, usualMark);
  const dates = readDates(
    lines.map(({ date }) => date),
    answers,
  );
  const instructions = lines.map(
    ({ debtor: _, isNumber, ...line }, at): Instruction => ({
      ...line,
      amount: (isNumber ? bare[at] : amounts[at]) ?? line.amount,
      date: dates[at] ?? line.date,
    }),
  );
  const debtors = [...new Set(lines.map(({ debtor }) => debtor))].filter(Boolean);
  const contents = { format, messageId: '', debtors, instructions: withoutTotal(instructions) };
  const text = typed.find((one, at) => !amounts[at] && withoutExponent(one));
  if (!text) return contents;
  const choices = [{ label: say('files.exponentsExact'), answer: { areExponentsExact: true } }];
  return { ...contents, offers: [{ text: say('files.exponentsRounded', { text }), choices }] };
}
