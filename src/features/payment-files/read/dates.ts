// Dates as people and programs spell them, into YYYY-MM-DD.
import { Code, CodedError } from '../../../model/errors.ts';
import { isDate } from '../payment.ts';
import type { Answers, Question } from '../sheet.ts';

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** The day is the one written: neither a time nor a zone moves it. */
const TIME =
  /(?:(?:T|,? +)\d{1,2}:\d{2}[\d:.,]*(?: ?[ap]m)?)? ?(?:Z|UTC|GMT|[+-]\d\d:\d\d|\+\d{4})?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;
const NAMED =
  /^(?:[a-z]{3,6}day,? |[a-z]{3}, )?(?:(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})\.?|([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?),?[- /]?(\d{4}|\d\d)$/i;

/** A date cell that has lost its format. Spreadsheets count from one of two days. */
const DAY_COUNT = /^[3-6]\d{4}$/;
const DAY_ZEROS = ['1899-12-30', '1904-01-01'];

function dateOf(year = '', month: string | number = '', day = ''): string | undefined {
  const date = `${year.padStart(4, '20')}-${`${month}`.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDate(date) ? date : undefined;
}

/** What the text means with the day before the month, and with the month before the day. */
function readings(spelt: string): { day?: string; month?: string; isDotted?: boolean } {
  const text = spelt.replace(/\s+/g, ' ').replace(TIME, '');
  const last = YEAR_LAST.exec(text);
  if (last) {
    const [, first, mark, second, year] = last;
    const isDotted = mark === '.';
    return { day: dateOf(year, second, first), month: dateOf(year, first, second), isDotted };
  }
  const [, year, ...rest] = YEAR_FIRST.exec(text) ?? [];
  const named = NAMED.exec(text) ?? [];
  const name = (named[2] ?? named[3] ?? '?').toLowerCase();
  const month = MONTHS.findIndex((known) => known.toLowerCase().startsWith(name)) + 1;
  const date = year
    ? dateOf(year, rest[0] ?? rest[2], rest[1] ?? rest[3])
    : dateOf(named[5], month, named[1] ?? named[4]);
  return { day: date, month: date };
}

function inWords(date: string): string {
  const [year, month = 0, day] = date.split('-').map(Number);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

function question(text: string, at: number, meanings: [date: string, Answers][]): CodedError {
  const choices = meanings.map(([date, answer]) => ({ label: inWords(date), answer }));
  return new CodedError(
    Code.invalidParams,
    `Does the date ${text} of payment ${at + 1} mean ${choices.map(({ label }) => label).join(' or ')}? Nothing in the file settles it.`,
    { choices } satisfies Question,
  );
}

function readDayCount(text: string, at: number, dayZero?: string): string {
  const from = (zero: string): string =>
    new Date(Date.parse(zero) + Number(text) * 86_400_000).toJSON().slice(0, 10);
  if (dayZero) return from(dayZero);
  throw question(
    text,
    at,
    DAY_ZEROS.map((zero) => [from(zero), { dayZero: zero }]),
  );
}

/** Reads a whole column, as one date can settle what another means. */
export function readDates(
  texts: string[],
  { dateOrder, dayZero }: Answers,
): (string | undefined)[] {
  const byText = new Map([...new Set(texts)].map((text) => [text, readings(text)]));
  const hasDayFirst = [...byText.values()].some(({ day, month }) => day && !month);
  const hasMonthFirst = [...byText.values()].some(({ day, month }) => month && !day);
  const settled = hasDayFirst === hasMonthFirst ? undefined : hasDayFirst ? 'day' : 'month';
  return texts.map((text, at) => {
    if (DAY_COUNT.test(text)) return readDayCount(text, at, dayZero);
    const { day, month, isDotted } = byText.get(text) ?? {};
    if (!day || !month || day === month) return day ?? month;
    // Where dates are written with dots, the day comes first.
    const order = dateOrder ?? settled ?? (isDotted && !hasMonthFirst ? 'day' : undefined);
    if (order) return order === 'day' ? day : month;
    throw question(text, at, [
      [day, { dateOrder: 'day' }],
      [month, { dateOrder: 'month' }],
    ]);
  });
}
