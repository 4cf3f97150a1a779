// The two wire types of Protocol Buffers that a Quai transaction uses.
import { concatBytes } from '@noble/hashes/utils';

/** A bigint is a varint. Bytes are length-delimited, and may be a message in their turn. */
export type Field = [number: number, value: bigint | Uint8Array];

const VARINT = 0n;
const LENGTH_DELIMITED = 2n;
const VARINT_BITS = 64n;

function encodeVarint(value: bigint): Uint8Array {
  if (value >> VARINT_BITS) throw new RangeError('A varint holds 0 to 2^64 - 1.');
  const bytes: number[] = [];
  let rest = value;
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  return Uint8Array.of(...bytes, Number(rest));
}

function encodeField([number, value]: Field): Uint8Array {
  const tag = (wireType: bigint): Uint8Array => encodeVarint((BigInt(number) << 3n) | wireType);
  return typeof value === 'bigint'
    ? concatBytes(tag(VARINT), encodeVarint(value))
    : concatBytes(tag(LENGTH_DELIMITED), encodeVarint(BigInt(value.length)), value);
}

/** Writes every field given, in the order given, also one that is zero or empty. */
export function encodeMessage(fields: Field[]): Uint8Array {
  return concatBytes(...fields.map(encodeField));
}

export function decodeMessage(bytes: Uint8Array): Field[] {
  let offset = 0;

  function takeVarint(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < VARINT_BITS; shift += 7n) {
      const byte = bytes[offset++];
      if (byte === undefined) throw new RangeError('The message is cut short.');
      value |= BigInt(byte & 0x7f) << shift;
      if (value >> VARINT_BITS) break;
      if (byte < 0x80) return value;
    }
    throw new RangeError('A varint is over 64 bits.');
  }

  function takeBytes(): Uint8Array {
    const length = takeVarint();
    if (length > bytes.length - offset) throw new RangeError('The message is cut short.');
    const start = offset;
    offset += Number(length);
    return bytes.subarray(start, offset);
  }

  const fields: Field[] = [];
  while (offset < bytes.length) {
    const tag = takeVarint();
    const wireType = tag & 7n;
    if (wireType !== VARINT && wireType !== LENGTH_DELIMITED)
      throw new RangeError(`Wire type ${wireType} is not supported.`);
    fields.push([Number(tag >> 3n), wireType === VARINT ? takeVarint() : takeBytes()]);
  }
  return fields;
}
