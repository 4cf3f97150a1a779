// Move's type tags, as BCS and as text.

import { concatBytes } from '@noble/hashes/utils';
import { invalid } from '../../model/errors.ts';
import { type Hex, readString } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { ADDRESS_BYTES } from './address.ts';
import { type BcsReader, encodeList, encodeText, encodeUleb, fromHex, toHex } from './bcs.ts';

/** In the order of their BCS tags. */
const KINDS = [
  'bool',
  'u8',
  'u64',
  'u128',
  'address',
  'signer',
  'vector',
  'struct',
  'u16',
  'u32',
  'u256',
] as const;

export type Primitive = Exclude<(typeof KINDS)[number], 'vector' | 'struct'>;

/** Names a struct or a function. */
export interface Member {
  /** All 32 digits, in lower case. */
  address: Hex;
  module: string;
  name: string;
  typeArgs: MoveType[];
}

export type MoveType = Primitive | { vector: MoveType } | Member;

export const MAX_TYPE_DEPTH = 16;
const MAX_TYPE_ARGS = 32;
const MAX_TYPE_LENGTH = 4096;
const TOO_DEEP = `a type is nested more than ${MAX_TYPE_DEPTH} deep`;

/** Move's own rule. It also keeps `::`, `<` and look-alike letters out of what is shown. */
const IDENTIFIER = /^(?:[A-Za-z]|_\w)\w{0,254}$/;

/** A member of the standard library, at `0x1`. */
export function standard(module: string, name: string, ...typeArgs: MoveType[]): Member {
  return { address: '0x00000000000000000000000000000001', module, name, typeArgs };
}

export const STC: Member = standard('STC', 'STC');

export function isStruct(type: MoveType): type is Member {
  return typeof type === 'object' && 'module' in type;
}

export function toPrimitive(name: string): Primitive | undefined {
  const kind = KINDS.find((known) => known === name);
  return kind === 'vector' || kind === 'struct' ? undefined : kind;
}

/** Only the one-digit addresses of the system are shortened, so that no other can resemble them. */
export function formatName({ address, module, name }: Member): string {
  return `${address.replace(/^0x0{31}/, '0x')}::${module}::${name}`;
}

/** Equal types give equal text. */
export function formatType(type: MoveType): string {
  if (typeof type === 'string') return type;
  if (!isStruct(type)) return `vector<${formatType(type.vector)}>`;
  const args = type.typeArgs.map(formatType).join(', ');
  return formatName(type) + (args && `<${args}>`);
}

export const isStc = (type: MoveType): boolean => formatType(type) === formatType(STC);

function decodeIdentifier(reader: BcsReader): string {
  const name = new TextDecoder('utf-8', { ignoreBOM: true }).decode(reader.bytes());
  if (!IDENTIFIER.test(name)) throw reader.error('it has a name that is no Move identifier');
  return name;
}

export function decodeTypeArgs(reader: BcsReader, depth = 0): MoveType[] {
  return reader.list(() => decodeType(reader, depth + 1), MAX_TYPE_ARGS);
}

export function decodeMember(reader: BcsReader, depth = 0): Member {
  return {
    address: toHex(reader.fixed(ADDRESS_BYTES)),
    module: decodeIdentifier(reader),
    name: decodeIdentifier(reader),
    typeArgs: decodeTypeArgs(reader, depth),
  };
}

function decodeType(reader: BcsReader, depth: number): MoveType {
  if (depth > MAX_TYPE_DEPTH) throw reader.error(TOO_DEEP);
  const tag = reader.uleb();
  const kind = KINDS[tag];
  if (!kind) throw reader.error(`it has the unknown type tag ${tag}`);
  if (kind === 'vector') return { vector: decodeType(reader, depth + 1) };
  return kind === 'struct' ? decodeMember(reader, depth) : kind;
}

export function encodeMember({ address, module, name, typeArgs }: Member): Uint8Array {
  return concatBytes(
    fromHex(address),
    encodeText(module),
    encodeText(name),
    encodeList(typeArgs.map(encodeType)),
  );
}

function encodeType(type: MoveType): Uint8Array {
  const tag = (kind: (typeof KINDS)[number]): Uint8Array => encodeUleb(KINDS.indexOf(kind));
  if (typeof type === 'string') return tag(type);
  return isStruct(type)
    ? concatBytes(tag('struct'), encodeMember(type))
    : concatBytes(tag('vector'), encodeType(type.vector));
}

/** Reads text such as `0x1::Account::Balance<0x1::STC::STC>`. */
export function readStructType(value: unknown, field: string): Member {
  const text = readString(value, field);
  if (text.length > MAX_TYPE_LENGTH) throw invalid(field, say('invalid.longType'));
  const malformed = (): Error => invalid(field, say('invalid.moveType'));
  const tokens: string[] = text.match(/\w+|::|\S/g) ?? [];
  const skip = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;

  function take(pattern: RegExp): string {
    const token = tokens.shift() ?? '';
    if (!pattern.test(token)) throw malformed();
    return token;
  }
  function pathPart(): string {
    take(/^::$/);
    return take(IDENTIFIER);
  }
  function typeArgs(depth: number): MoveType[] {
    if (!skip('<')) return [];
    const types = [type(depth + 1)];
    while (skip(',')) types.push(type(depth + 1));
    take(/^>$/);
    return types;
  }
  function struct(depth: number): Member {
    const digits = take(/^0x[0-9a-fA-F]{1,32}$/).slice(2);
    const address: Hex = `0x${digits.toLowerCase().padStart(2 * ADDRESS_BYTES, '0')}`;
    return { address, module: pathPart(), name: pathPart(), typeArgs: typeArgs(depth) };
  }
  function type(depth: number): MoveType {
    if (depth > MAX_TYPE_DEPTH) throw invalid(field, TOO_DEEP);
    if (skip('vector')) {
      const [item, ...others] = typeArgs(depth);
      if (!item || others.length > 0) throw malformed();
      return { vector: item };
    }
    const primitive = toPrimitive(tokens[0] ?? '');
    return primitive && skip(primitive) ? primitive : struct(depth);
  }

  const parsed = struct(0);
  if (tokens.length > 0) throw malformed();
  return parsed;
}
