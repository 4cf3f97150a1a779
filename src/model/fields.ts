// Readers of untrusted values. Each gives a typed value, or throws -32602 naming the field.
import { invalid } from './errors.ts';
import type { ErrorText } from './words/say.ts';
import { say } from './words/say.ts';

export type Hex = `0x${string}`;
export type Reader<T> = (value: unknown, field: string) => T;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isHexBytes(value: unknown): value is Hex {
  return typeof value === 'string' && value.length % 2 === 0 && /^0x[0-9a-f]*$/i.test(value);
}

export function readObject(value: unknown, field: string): Record<string, unknown> {
  if (!isObject(value)) throw invalid(field, say('read.object'));
  return value;
}

export function readArray(value: unknown, field: string): unknown[] {
  if (!Array.isArray(value)) throw invalid(field, say('read.array'));
  return value;
}

export function readList<T>(value: unknown, field: string, readItem: Reader<T>): T[] {
  return readArray(value, field).map((item, index) => readItem(item, `${field}[${index}]`));
}

export function readString(value: unknown, field: ErrorText): string {
  if (typeof value !== 'string') throw invalid(field, say('read.string'));
  return value;
}

export function readLabel(value: unknown, field: ErrorText, maxLength: number): string {
  const label = readString(value, field).trim();
  if (!label || label.length > maxLength) {
    throw invalid(field, say('read.length', { most: maxLength }));
  }
  return label;
}

export function readBytes(value: unknown, field: string): Hex {
  if (!isHexBytes(value)) throw invalid(field, say('read.bytes'));
  return value.toLowerCase() as Hex;
}

/**
 * A JSON-RPC quantity. Digits without 0x are refused, as some wallets read them as hex and others
 * as decimal; a single digit means the same to both.
 */
export function readQuantity(value: unknown, field: string, bits = 256): bigint {
  const isNumber = typeof value === 'number' && Number.isSafeInteger(value) && value >= 0;
  const isText = typeof value === 'string' && /^(0x[0-9a-f]{0,128}|\d)$/i.test(value);
  if (!isNumber && !isText) throw invalid(field, say('read.quantity'));
  const quantity = /^0x$/i.test(`${value}`) ? 0n : BigInt(value);
  if (quantity >> BigInt(bits)) throw invalid(field, say('read.bits', { bits }));
  return quantity;
}

/** Libraries write an absent field as null as often as they leave it out. */
export function optional<T>(value: unknown, field: string, read: Reader<T>): T | undefined {
  return value === undefined || value === null ? undefined : read(value, field);
}

export function toQuantity(value: bigint | number): Hex {
  return `0x${value.toString(16)}`;
}

/** Parses JSON. An integer that a number cannot hold comes back as a string of all its digits. */
export function readJson(text: string, field: string): unknown {
  try {
    return JSON.parse(text, (_key, value: unknown, context?: { source?: string }) =>
      typeof value === 'number' &&
      !Number.isSafeInteger(value) &&
      /^-?\d+$/.test(context?.source ?? '')
        ? context?.source
        : value,
    );
  } catch {
    throw invalid(field, say('read.json'));
  }
}

export function readCount(value: unknown, field: string): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value >= 2 ** 31)
    throw invalid(field, say('read.count'));
  return value;
}
