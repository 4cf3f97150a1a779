// Dates as people and programs spell them, into YYYY-MM-DD.
import type { CodedError } from '../../../model/errors.ts';
import { say } from '../../../model/words/say.ts';
import { isDate } from '../payment.ts';
import type { Answers } from '../sheet.ts';
import { monthsNamed } from './months.ts';
import { question } from './text.ts';

/** The day is the one written: neither a time nor a zone moves it. */
const TIME =
  /(?:(?:T|,? +)\d{1,2}:\d{2}[\d:.,]*(?: ?[ap]m)?)? ?(?:Z|UTC|GMT|[+-]\d\d:\d\d|\+\d{4})?$/i;
const YEAR_FIRST = /^(\d{4})(?: ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?) ?[.日일号]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/;

const WEEKDAY = String.raw`(?:[\p{L}-]+\.?,? )??`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|\.)?`;
const MONTH = String.raw`(?<month>\p{L}{3,12})\.?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)(?: ?[rгр]?\.)?`;
const GAP = '(?: del? |[- /])?';
const NAMED = [
  `${WEEKDAY}${DAY}${GAP}${MONTH},?${GAP}${YEAR}`,
  `${WEEKDAY}${MONTH}[- ]${DAY},?${GAP}${YEAR}`,
  String.raw`(?<year>\d{4})\.?${GAP}${MONTH}${GAP}${DAY}`,
].map((form) => new RegExp(`^${form}$`, 'iu'));

/** A date cell that has lost its format. Spreadsheets count from one of two days. */
export const DAY_COUNT = /^[3-6]\d{4}(?:\.\d+)?$/;
export const DAY_ZEROS = ['1899-12-30', '1904-01-01'] as const;

/** No payment on a chain is older, so 15/01/26 is not asked about as a day of 2015. */
const EARLIEST = '2020';
const ORDERS = ['day', 'month', 'year'] as const;
type Order = (typeof ORDERS)[number];
/** What a text means with each part first. */
type Readings = Partial<Record<Order, string>> & { isDotted?: boolean };
type Meaning = [date: string, Answers];

function dateOf(year = '', month: string | number = '', day = ''): string | undefined {
  const date = `${year.padStart(4, '20')}-${`${month}`.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDate(date) ? date : undefined;
}

export function dayAfter(zero: string, count: string): string {
  return new Date(Date.parse(zero) + Number(count) * 86_400_000).toJSON().slice(0, 10);
}

const inWords = (date: string): string =>
  new Date(date).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

function whichDate(text: string, at: number, meanings: Map<string, Answers>): CodedError {
  const choices = [...meanings].map(([date, answer]) => ({ label: inWords(date), answer }));
  const others = choices.map(({ label }) => label);
  const last = others.pop() ?? '';
  return question(say('files.whichDate', { text, place: at + 1, others, last }), choices);
}

function onlyMeaning(text: string, at: number, meanings: Meaning[]): string | undefined {
  const distinct = new Map<string, Answers>();
  for (const [date, answer] of meanings) if (!distinct.has(date)) distinct.set(date, answer);
  if (distinct.size > 1) throw whichDate(text, at, distinct);
  return meanings[0]?.[0];
}

const withoutTime = (text: string): string => text.replace(/\s+/g, ' ').replace(TIME, '');

function readingsOf(text: string, answer?: Order): Readings {
  const [, first = '', mark, second, last = ''] = YEAR_LAST.exec(withoutTime(text)) ?? [];
  if (!mark) return {};
  const [day, month] = [dateOf(last, second, first), dateOf(last, first, second)];
  const year = first.length === 2 && last.length < 4 ? dateOf(first, second, last) : undefined;
  // 31/02/26 is a slip, and says nothing of 2031.
  const isLikely = answer === 'year' || (year && year > EARLIEST && (day || month));
  return { day, month, year: isLikely ? year : undefined, isDotted: mark === '.' };
}

/** A date whose form says which part is which. */
function readPlain(spelt: string, at: number, answers: Answers): string | undefined {
  if (DAY_COUNT.test(spelt)) {
    const zeros = answers.dayZero ? [answers.dayZero] : DAY_ZEROS;
    const meanings = zeros.map((dayZero): Meaning => [dayAfter(dayZero, spelt), { dayZero }]);
    return onlyMeaning(spelt, at, meanings);
  }
  const text = withoutTime(spelt);
  const [, whole, ...rest] = YEAR_FIRST.exec(text) ?? [];
  if (whole) return dateOf(whole, rest[0] ?? rest[2], rest[1] ?? rest[3]);
  const named = NAMED.map((form) => form.exec(text)?.groups).filter((parts) => parts !== undefined);
  const meanings = named.flatMap(({ year, month = '', day }) =>
    [...monthsNamed(month)].flatMap(([language, number]): Meaning[] => {
      const date = dateOf(year, number, day);
      return date ? [[date, { language }]] : [];
    }),
  );
  const answered = meanings.find(([, { language }]) => language === answers.language);
  return answered?.[0] ?? onlyMeaning(spelt, at, meanings);
}

/** Reads a whole column, as one date can settle what another means. */
export function readDates(texts: string[], answers: Answers): (string | undefined)[] {
  const { dateOrder } = answers;
  const byText = new Map([...new Set(texts)].map((text) => [text, readingsOf(text, dateOrder)]));
  const open = [...byText.values()].filter((one) => ORDERS.some((order) => one[order]));
  const fitting = ORDERS.filter((order) => open.every((one) => one[order]));
  const hasMonthFirst = open.some(({ day, month }) => month && !day);

  function read(text: string, at: number): string | undefined {
    const readings = byText.get(text) ?? {};
    const own = ORDERS.filter((order) => readings[order]);
    if (own.length === 0) return readPlain(text, at, answers);
    if (dateOrder) return readings[own.length === 1 ? (own[0] as Order) : dateOrder];
    // Where dates are written with dots, the day comes before the month.
    const isDayFirst = readings.isDotted && !hasMonthFirst;
    const orders = (fitting.length > 0 ? fitting : own).filter(
      (order) => order !== 'month' || !isDayFirst,
    );
    const meanings = orders.map((order): Meaning => [readings[order] ?? '', { dateOrder: order }]);
    return onlyMeaning(text, at, meanings);
  }
  const dates = new Map<string, string | undefined>();
  for (const [at, text] of texts.entries()) if (!dates.has(text)) dates.set(text, read(text, at));
  return texts.map((text) => dates.get(text));
}
