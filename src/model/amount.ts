export interface Unit {
  symbol: string;
  decimals: number;
}

/** An amount in its smallest unit, with what is needed to show it. */
export interface Amount extends Unit {
  value: bigint;
}

/** Every digit, with no grouping and no trailing zeros: `12.5`. */
export function toDecimal(value: bigint, decimals: number): string {
  const digits = (value < 0n ? -value : value).toString().padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

export function formatAmount({ value, decimals, symbol }: Amount): string {
  return `${toDecimal(value, decimals)} ${symbol}`;
}

const SIGNIFICANT_DIGITS = 6;

/** Cuts a decimal after its sixth significant digit, but never inside its whole part. */
export function splitDigits(decimal: string): [leading: string, trailing: string] {
  const [point, first] = [decimal.indexOf('.'), decimal.search(/[1-9]/)];
  if (point < 0) return [decimal, ''];
  const end = first + SIGNIFICANT_DIGITS;
  // The point is no digit. Where the whole part is long enough, it stays in sight all the same.
  const cut = first > point ? end : Math.max(end, point) + 1;
  return [decimal.slice(0, cut), decimal.slice(cut)];
}

const GLANCE_DECIMALS = 6;

/** For lists and balances: grouped, and cut (never rounded up) after six decimals. */
export function toGlance(value: bigint, decimals: number): string {
  const hidden = Math.max(0, decimals - GLANCE_DECIMALS);
  const kept = value / 10n ** BigInt(hidden);
  if (kept === 0n && value > 0n) return `< ${toDecimal(1n, GLANCE_DECIMALS)}`;
  const [whole = '', fraction] = toDecimal(kept, decimals - hidden).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export const sum = (values: bigint[]): bigint => values.reduce((total, value) => total + value, 0n);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
