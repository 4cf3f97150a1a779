// Reads typed data into a tree of its declared fields. The screen and the hash are both made from
// that tree, so a field that is not signed is not shown, and the other way round.
import { stringToHex, zeroAddress } from 'viem';
import { invalid } from '../../model/errors.ts';
import { readBytes, readJson, readList, readObject, readString } from '../../model/fields.ts';
import { readAddress } from './address.ts';

export interface Member {
  name: string;
  type: string;
}

export interface Field extends Member {
  /** A list is a struct's fields or an array's items. `null` is a struct that was left out. */
  value: bigint | boolean | string | Field[] | null;
}

export type Types = Map<string, Member[]>;

export interface TypedData {
  types: Types;
  primaryType: string;
  domain: Field[];
  message: Field[];
}

export const DOMAIN = 'EIP712Domain';
const MAX_TYPES = 256;
const MAX_VALUES = 100_000;
const MAX_DEPTH = 64;

const STANDARD_DOMAIN: Member[] = [
  { name: 'name', type: 'string' },
  { name: 'version', type: 'string' },
  { name: 'chainId', type: 'uint256' },
  { name: 'verifyingContract', type: 'address' },
  { name: 'salt', type: 'bytes32' },
];

export const baseType = (type: string): string => type.replace(/\[.*/s, '');

function isElementary(type: string): boolean {
  const [, kind, size] = /^(u?int|bytes)([1-9]\d{0,2})?$/.exec(type) ?? [];
  if (!kind) return type === 'address' || type === 'bool' || type === 'string';
  if (size === undefined) return true;
  return kind === 'bytes' ? Number(size) <= 32 : Number(size) <= 256 && Number(size) % 8 === 0;
}

/** Punctuation in a name would let two different declarations share one type hash. */
function readMember(value: unknown, field: string): Member {
  const member = readObject(value, field);
  const name = readString(member.name, `${field}.name`);
  const type = readString(member.type, `${field}.type`);
  if (!/^[^(),]{1,256}$/.test(name))
    throw invalid(`${field}.name`, 'it is empty, too long, or holds ( ) or a comma');
  if (!/^[^\s(),[\]]{1,256}(\[\d{0,9}\]){0,16}$/.test(type))
    throw invalid(`${field}.type`, 'it is not a type');
  return { name, type };
}

/** Collects a struct and all that it refers to. Types that nothing uses are ignored. */
function collectTypes(declared: Record<string, unknown>, name: string, types: Types): void {
  if (types.has(name)) return;
  if (!Object.hasOwn(declared, name) || isElementary(name) || !/^[^\s(),[\]]{1,256}$/.test(name)) {
    throw invalid('types', `the struct ${name.slice(0, 64)} is not declared`);
  }
  if (types.size === MAX_TYPES) throw invalid('types', `there are more than ${MAX_TYPES}`);
  const members = readList(declared[name], `types.${name}`, readMember);
  if (new Set(members.map((member) => member.name)).size < members.length) {
    throw invalid(`types.${name}`, 'two fields share a name');
  }
  types.set(name, members);
  for (const { type } of members) {
    if (!isElementary(baseType(type))) collectTypes(declared, baseType(type), types);
  }
}

function readInteger(value: unknown, type: string, field: string): bigint {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw invalid(field, 'the number is not whole, or has lost digits; send it as a string');
  }
  const isText = typeof value === 'string' && /^-?(\d{1,100}|0x[0-9a-f]{1,100})$/i.test(value);
  if (typeof value !== 'number' && !isText) throw invalid(field, 'expected an integer');
  const text = `${value}`;
  const integer = text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text);
  const bits = Number(/\d+/.exec(type)?.[0] ?? 256);
  const fitted = type.startsWith('u')
    ? BigInt.asUintN(bits, integer)
    : BigInt.asIntN(bits, integer);
  if (fitted !== integer) throw invalid(field, `it does not fit in ${type}`);
  return integer;
}

/**
 * Sites write for MetaMask, which takes more than EIP-712 allows. This gives each such value in its
 * strict form, so that the screen shows what is hashed.
 */
function fromLoose(value: unknown, type: string): unknown {
  const isCount = typeof value === 'number' && Number.isSafeInteger(value) && value >= 0;
  if (type === 'bool') return value === 'true' || value === 'false' ? value === 'true' : value;
  if (type === 'string') return value === null ? '' : value;
  if (type === 'address')
    return value === 0 || (typeof value === 'string' && /^0x0+$/.test(value)) ? zeroAddress : value;
  if (!type.startsWith('bytes')) return typeof value === 'string' ? value.trim() : value;
  const isDigits = typeof value === 'string' && /^0x[0-9a-f]+$/i.test(value);
  const digits = isCount ? value.toString(16) : isDigits ? value.slice(2) : undefined;
  if (digits !== undefined) return `0x${digits.length % 2 ? '0' : ''}${digits}`;
  return type === 'bytes' && typeof value === 'string' && value !== '0x'
    ? stringToHex(value)
    : value;
}

function readElementary(value: unknown, type: string, field: string): Field['value'] {
  if (type === 'string') return readString(value, field);
  // Sites have miscased constants in their typed data, as MetaMask checks no checksum there.
  if (type === 'address') return readAddress(readString(value, field).toLowerCase(), field);
  if (type === 'bytes') return readBytes(value, field);
  if (type === 'bool') {
    if (typeof value !== 'boolean' && value !== 0 && value !== 1)
      throw invalid(field, 'expected true or false');
    return Boolean(value);
  }
  if (!type.startsWith('bytes')) return readInteger(value, type, field);
  const bytes = readBytes(value, field);
  const length = 2 + 2 * Number(type.slice('bytes'.length));
  if (bytes.length > length) throw invalid(field, `it does not fit in ${type}`);
  return bytes.padEnd(length, '0');
}

interface Reading {
  types: Types;
  /** Version 3 has neither arrays nor structs that are left out. Version 1 has no loose values. */
  version: 1 | 3 | 4;
  count: number;
}

function readField(
  value: unknown,
  member: Member,
  field: string,
  reading: Reading,
  depth: number,
): Field {
  // MetaMask signs `version: 1` as the byte 0x01, and not as the text "1".
  const isBytes = member.type === 'string' && typeof value === 'number' && reading.version !== 1;
  const type = isBytes ? 'bytes' : member.type;
  return { ...member, type, value: readValue(value, type, field, reading, depth) };
}

function readStruct(
  value: unknown,
  type: string,
  field: string,
  reading: Reading,
  depth = 0,
): Field[] {
  const given = readObject(value, field);
  return (reading.types.get(type) ?? []).map((member) => {
    const item = Object.hasOwn(given, member.name) ? given[member.name] : undefined;
    return readField(item, member, `${field}.${member.name}`, reading, depth + 1);
  });
}

function readValue(
  value: unknown,
  type: string,
  field: string,
  reading: Reading,
  depth: number,
): Field['value'] {
  if (++reading.count > MAX_VALUES)
    throw invalid('typed data', `it has more than ${MAX_VALUES} values`);
  if (depth > MAX_DEPTH) throw invalid('typed data', `it is nested more than ${MAX_DEPTH} deep`);
  const [, itemType, length] = /^(.+)\[(\d*)\]$/.exec(type) ?? [];
  if (itemType !== undefined) {
    if (reading.version === 3) throw invalid(field, 'arrays need version 4 of typed data');
    const items = readList(value, field, (item, at) =>
      readField(item, { name: '', type: itemType }, at, reading, depth + 1),
    );
    if (length && items.length !== Number(length)) throw invalid(field, `expected ${length} items`);
    return items.map((item, index) => ({ ...item, name: `${index + 1}` }));
  }
  if (!reading.types.has(type))
    return readElementary(reading.version === 1 ? value : fromLoose(value, type), type, field);
  const isLeftOut = value === undefined || value === null;
  return isLeftOut && reading.version === 4 ? null : readStruct(value, type, field, reading, depth);
}

function fromJson(value: unknown): unknown {
  return typeof value === 'string' ? readJson(value, 'typed data') : value;
}

/** EIP-712, as an object or as JSON. A domain that names a chain must name `chainId`. */
export function readTypedData(value: unknown, version: 3 | 4, chainId: bigint): TypedData {
  const data = readObject(fromJson(value), 'typed data');
  const domain = readObject(data.domain ?? {}, 'domain');
  const isGiven = (name: string): boolean => domain[name] !== undefined && domain[name] !== null;
  const declared = {
    [DOMAIN]: STANDARD_DOMAIN.filter(({ name }) => isGiven(name)),
    ...readObject(data.types, 'types'),
  };
  const primaryType = readString(data.primaryType, 'primaryType');
  const reading: Reading = { types: new Map(), version, count: 0 };
  collectTypes(declared, DOMAIN, reading.types);
  collectTypes(declared, primaryType, reading.types);
  if (isGiven('chainId')) {
    const named = readInteger(domain.chainId, 'uint256', 'domain.chainId');
    if (named !== chainId)
      throw invalid('domain.chainId', `it is ${named}, but this site is on chain ${chainId}`);
  }
  return {
    types: reading.types,
    primaryType,
    domain: readStruct(domain, DOMAIN, 'domain', reading),
    message:
      primaryType === DOMAIN ? [] : readStruct(data.message, primaryType, 'message', reading),
  };
}

/** The draft before EIP-712: a flat list of named values, with no domain. */
export function readTypedDataV1(value: unknown): Field[] {
  const reading: Reading = { types: new Map(), version: 1, count: 0 };
  const fields = readList(fromJson(value), 'typed data', (item, field): Field => {
    const entry = readObject(item, field);
    const name = readString(entry.name, `${field}.name`);
    const { type } = readMember({ name: 'value', type: entry.type }, field);
    if (!isElementary(baseType(type))) throw invalid(`${field}.type`, 'version 1 has no structs');
    return { name, type, value: readValue(entry.value, type, `${field}.value`, reading, 0) };
  });
  if (fields.length === 0) throw invalid('typed data', 'it is empty');
  return fields;
}
