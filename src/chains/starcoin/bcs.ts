// Binary Canonical Serialization. The reader takes only the one canonical encoding of a value, so
// the bytes that it accepts mean the same to a node.
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { type CodedError, invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';

export const toHex = (bytes: Uint8Array): Hex => `0x${bytesToHex(bytes)}`;
export const fromHex = (hex: string): Uint8Array => hexToBytes(hex.slice(2));

/** Four groups of seven bits count further than any input is long. */
const MAX_ULEB_BYTES = 4;

/** Throws -32602 naming `field` and the cause. */
export class BcsReader {
  readonly #bytes: Uint8Array;
  readonly #field: string;
  #at = 0;

  constructor(bytes: Uint8Array, field: string) {
    this.#bytes = bytes;
    this.#field = field;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  error(problem: string): CodedError {
    return invalid(this.#field, problem);
  }

  fixed(length: number): Uint8Array {
    if (length > this.left) throw this.error('its BCS ends too soon');
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  uint(bits: number): bigint {
    return this.fixed(bits / 8).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  bool(): boolean {
    const byte = this.uint(8);
    if (byte > 1n) throw this.error(`its BCS has ${byte} where 0 or 1 belongs`);
    return byte === 1n;
  }

  /** A length, or an enum's tag. */
  uleb(): number {
    let value = 0;
    for (let index = 0; index < MAX_ULEB_BYTES; index++) {
      const byte = Number(this.uint(8));
      value |= (byte & 0x7f) << (7 * index);
      if (byte === 0 && index > 0) throw this.error('its BCS has a padded length or tag');
      if (byte < 0x80) return value;
    }
    throw this.error('its BCS has a length or tag that is too large');
  }

  bytes(): Uint8Array {
    return this.fixed(this.uleb());
  }

  list<T>(readItem: (reader: BcsReader) => T, most = Number.POSITIVE_INFINITY): T[] {
    const length = this.uleb();
    // Every item takes a byte at least, so a false length allocates nothing.
    if (length > this.left) throw this.error('its BCS ends too soon');
    if (length > most) throw this.error(`it has a list of more than ${most} items`);
    return Array.from({ length }, () => readItem(this));
  }
}

/** Reads one value that must fill the bytes. */
export function decodeWhole<T>(hex: string, field: string, read: (reader: BcsReader) => T): T {
  const reader = new BcsReader(fromHex(hex), field);
  const value = read(reader);
  if (reader.left > 0) throw reader.error(`its BCS has trailing bytes (${reader.left})`);
  return value;
}

export function encodeUint(value: bigint, bits: number): Uint8Array {
  if (BigInt.asUintN(bits, value) !== value) throw new RangeError(`Not a u${bits}.`);
  return Uint8Array.from({ length: bits / 8 }, (_, at) =>
    Number((value >> BigInt(8 * at)) & 0xffn),
  );
}

export function encodeUleb(value: number): Uint8Array {
  if (value < 0x80) return Uint8Array.of(value);
  return Uint8Array.of((value & 0x7f) | 0x80, ...encodeUleb(value >>> 7));
}

export function encodeBytes(bytes: Uint8Array): Uint8Array {
  return concatBytes(encodeUleb(bytes.length), bytes);
}

export function encodeText(text: string): Uint8Array {
  return encodeBytes(utf8ToBytes(text));
}

export function encodeList(items: Uint8Array[]): Uint8Array {
  return concatBytes(encodeUleb(items.length), ...items);
}
