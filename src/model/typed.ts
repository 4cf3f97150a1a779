// Amounts as people type them.
import type { Unit } from './amount.ts';
import { atField } from './field-error.ts';
import { say } from './words/say.ts';

const MAX_LENGTH = 200;
/** Thousands in groups of three. Where a fraction follows, its mark is not the groups' mark. */
const GROUPED = /^([1-9]\d{0,2}([,. \u00a0\u202f'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;
const PLAIN = /^(?=.*\d)(\d*)(?:[.,](\d*))?$/;
const AMBIGUOUS = /^([1-9]\d{0,2}),(\d{3})$/;

function splitNumber(text: string): [whole: string, fraction: string] | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const plain = PLAIN.exec(text);
  if (plain) return [plain[1] ?? '', plain[2] ?? ''];
  const grouped = GROUPED.exec(text);
  return grouped ? [(grouped[1] ?? '').replace(/\D/g, ''), grouped[3] ?? ''] : undefined;
}

/** Into the smallest unit. It never rounds, and never guesses what `1,000` means. */
export function readTypedAmount(typed: string, { symbol, decimals }: Unit, field: string): bigint {
  const text = typed.trim();
  const [, before, after] = AMBIGUOUS.exec(text) ?? [];
  if (after) {
    const small = `${before}.${after}`.replace(/\.?0*$/, '');
    throw atField(field, say('amount.ambiguous', { text, large: `${before}${after}`, small }));
  }
  const parts = splitNumber(text);
  if (!parts)
    throw atField(field, say('amount.notNumber', { example: decimals > 0 ? '12.5' : '12' }));
  const fraction = parts[1].replace(/0+$/, '');
  if (fraction.length > decimals) {
    throw atField(
      field,
      decimals === 0
        ? say('amount.notWhole', { symbol })
        : say('amount.tooPrecise', { decimals, symbol }),
    );
  }
  return BigInt(parts[0] + fraction.padEnd(decimals, '0'));
}
