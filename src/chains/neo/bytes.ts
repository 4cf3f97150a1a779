// Neo's wire format. Bytes are held as lower-case hex with no 0x, as its dApps write them.
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base64 } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import { type Hex, type Reader, readArray, readList, readString } from '../../model/fields.ts';

export const sizeOf = (bytes: string): number => bytes.length / 2;
export const reversed = (bytes: string): string => bytesToHex(hexToBytes(bytes).reverse());
export const toBase64 = (bytes: string): string => base64.encode(hexToBytes(bytes));
export const fromText = (text: string): string => bytesToHex(utf8ToBytes(text));

export function toText(bytes: string): string {
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(hexToBytes(bytes));
}

/** A hash is written with 0x, and in the reverse of its order on the wire. */
export const encodeHash = (hash: Hex): string => reversed(hash.slice(2));
export const decodeHash = (bytes: string): Hex => `0x${reversed(bytes)}`;

/** Little-endian, and in two's complement if it is negative. */
export function encodeInt(value: bigint | number, size: number): string {
  const digits = BigInt.asUintN(size * 8, BigInt(value)).toString(16);
  return reversed(digits.padStart(size * 2, '0'));
}

export const decodeUint = (bytes: string): bigint => BigInt(`0x0${reversed(bytes)}`);

export function encodeLength(length: number): string {
  if (length < 0xfd) return encodeInt(length, 1);
  return length <= 0xffff ? `fd${encodeInt(length, 2)}` : `fe${encodeInt(length, 4)}`;
}

export const encodeBytes = (bytes: string): string => encodeLength(sizeOf(bytes)) + bytes;
export const encodeList = (items: string[]): string => encodeLength(items.length) + items.join('');

export function readHex(value: unknown, field: string, size?: number): string {
  const digits = readString(value, field).replace(/^0x/, '');
  if (digits.length % 2 || /[^0-9a-f]/i.test(digits)) throw invalid(field, 'expected hex');
  if (size !== undefined && sizeOf(digits) !== size) throw invalid(field, `expected ${size} bytes`);
  return digits.toLowerCase();
}

export function readBase64(value: unknown, field: string): string {
  const text = readString(value, field);
  try {
    return bytesToHex(base64.decode(text));
  } catch {
    throw invalid(field, 'expected base64');
  }
}

/** Decimal digits, or a number that is exact. */
export function readUint(value: unknown, field: string, bits: number): bigint {
  const isExact = typeof value === 'string' || Number.isSafeInteger(value);
  if (!isExact || !/^\d{1,78}$/.test(`${value}`) || BigInt(`${value}`) >> BigInt(bits))
    throw invalid(field, `expected a whole number from 0 to under 2^${bits}`);
  return BigInt(`${value}`);
}

export function readFew<T>(value: unknown, field: string, most: number, readItem: Reader<T>): T[] {
  if (readArray(value, field).length > most) throw invalid(field, `expected at most ${most} items`);
  return readList(value, field, readItem);
}

export function readSome<T>(value: unknown, field: string, most: number, readItem: Reader<T>): T[] {
  const items = readFew(value, field, most, readItem);
  if (items.length === 0) throw invalid(field, 'expected at least one item');
  return items;
}
