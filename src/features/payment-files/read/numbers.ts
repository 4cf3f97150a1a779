// Amounts as spreadsheets write them, into plain decimals with no trailing zeros.
import { say } from '../../../model/words/say.ts';
import { toUnits } from '../payment.ts';
import { type Answers, MAX_TEXT } from '../sheet.ts';
import { question } from './text.ts';

type Mark = NonNullable<Answers['decimalMark']>;

/** Groups of three, or India's twos before the last three. */
const grouped = (marks: string): string =>
  `[1-9]\\d{0,2}([${marks} '’])(?:(?:\\d{3}\\2)*|(?:\\d{2}\\2)+)\\d{3}`;
const FORMS: Record<Mark, RegExp> = {
  '.': new RegExp(`^\\+?(?=.*\\d)(\\d*|${grouped(',')})(?:\\.(\\d*))?$`),
  ',': new RegExp(`^\\+?(?=.*\\d)(\\d*|${grouped('.')})(?:,(\\d*))?$`),
};

function readWith(mark: Mark, text: string): string | undefined {
  const [, whole, , fraction = ''] = FORMS[mark].exec(text.replace(/\s/g, ' ')) ?? [];
  if (whole === undefined) return undefined;
  const kept = fraction.replace(/0+$/, '');
  return `${BigInt(whole.replace(/\D/g, ''))}${kept && `.${kept}`}`;
}

/** Every digit of a number with an exponent, down to its last zero. */
export function withoutExponent(text: string): string | undefined {
  const [, whole, fraction = '', exponent] =
    /^\+?(\d)(?:[.,](\d+))?e([+-]?\d{1,3})$/i.exec(text) ?? [];
  if (!whole) return undefined;
  const point = 1 + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  return `${digits.slice(0, Math.max(0, point))}.${digits.slice(Math.max(0, point))}`;
}

/** A spreadsheet writes 1250.50 as 1.25E+03 too, so the digits must reach the hundredths. */
function readExponent(text: string, isExact = false): string | undefined {
  const digits = withoutExponent(text);
  return digits && (isExact || /\.\d\d/.test(digits)) ? readWith('.', digits) : undefined;
}

/** XML Schema's decimal, which has a point and no groups. */
export function readDecimal(text: string): string | undefined {
  return /^[+\d.]+$/.test(text) ? readWith('.', text) : undefined;
}

/** For a sum that is exact whatever the currencies' decimals: no amount has more digits. */
export function exact(text: string): bigint | undefined {
  const size = toUnits(readDecimal(text.replace(/^-/, '')) ?? '', MAX_TEXT);
  return size && text.startsWith('-') ? -size : size;
}

/**
 * Reads a whole column, as one amount can settle what another means. `usual` is the mark that the
 * file's own form implies for an amount that has that mark.
 */
export function readAmounts(
  texts: string[],
  { decimalMark, areExponentsExact }: Answers,
  usual?: Mark,
): (string | undefined)[] {
  const read = texts.map((text) => ({ text, '.': readWith('.', text), ',': readWith(',', text) }));
  const hasPoint = read.some((one) => one['.'] && !one[',']);
  const hasComma = read.some((one) => one[','] && !one['.']);
  const settled = hasPoint === hasComma ? undefined : hasPoint ? '.' : ',';
  return read.map(({ text, '.': point, ',': comma }, at) => {
    if (!point || !comma || point === comma)
      return point ?? comma ?? readExponent(text, areExponentsExact);
    const implied = usual && text.includes(usual) ? usual : undefined;
    const isDisputed = implied && hasComma;
    const mark = decimalMark ?? (isDisputed ? undefined : (settled ?? implied));
    if (mark) return mark === '.' ? point : comma;
    throw question(say('files.whichAmount', { text, place: at + 1, one: point, other: comma }), [
      { label: say('files.itMeans', { amount: point }), answer: { decimalMark: '.' } },
      { label: say('files.itMeans', { amount: comma }), answer: { decimalMark: ',' } },
    ]);
  });
}
