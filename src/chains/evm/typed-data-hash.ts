import { concatHex, keccak256, numberToHex, padHex, stringToHex } from 'viem';
import type { Hex } from '../../model/fields.ts';
import { baseType, DOMAIN, type Field, type TypedData, type Types } from './typed-data.ts';

function encodeType(name: string, types: Types): string {
  const used = new Set([name]);
  for (const struct of used) {
    for (const { type } of types.get(struct) ?? [])
      if (types.has(baseType(type))) used.add(baseType(type));
  }
  const [, ...others] = used;
  const declare = (struct: string): string =>
    `${struct}(${(types.get(struct) ?? []).map((member) => `${member.type} ${member.name}`).join(',')})`;
  return [name, ...others.sort()].map(declare).join('');
}

/** An elementary value in as few bytes as its type has: Solidity's packed encoding. */
function pack({ type, value }: Field): Hex {
  if (typeof value === 'boolean') return value ? '0x01' : '0x00';
  if (typeof value !== 'bigint')
    return type === 'string' ? stringToHex(value as string) : (value as Hex);
  const bits = Number(/\d+/.exec(type)?.[0] ?? 256);
  return numberToHex(BigInt.asUintN(bits, value), { size: bits / 8 });
}

const isDynamic = ({ type }: Field): boolean => type === 'string' || type === 'bytes';

/** A value of fixed size as one 32-byte word. */
function toWord(field: Field): Hex {
  if (typeof field.value === 'bigint')
    return numberToHex(BigInt.asUintN(256, field.value), { size: 32 });
  return padHex(pack(field), { dir: field.type.startsWith('bytes') ? 'right' : 'left' });
}

/** EIP-712's digest. A struct that was left out is a word of zeros, as in MetaMask. */
export function hashTypedData({ types, primaryType, domain, message }: TypedData): Hex {
  const typeHashes = new Map<string, Hex>();

  function encode(field: Field): Hex {
    const { type, value } = field;
    if (value === null) return padHex('0x');
    if (!Array.isArray(value)) return isDynamic(field) ? keccak256(pack(field)) : toWord(field);
    if (!types.has(type)) return keccak256(concatHex(value.map(encode)));
    const typeHash = typeHashes.get(type) ?? keccak256(stringToHex(encodeType(type, types)));
    typeHashes.set(type, typeHash);
    return keccak256(concatHex([typeHash, ...value.map(encode)]));
  }

  const parts: Hex[] = ['0x1901', encode({ name: 'domain', type: DOMAIN, value: domain })];
  if (primaryType !== DOMAIN)
    parts.push(encode({ name: 'message', type: primaryType, value: message }));
  return keccak256(concatHex(parts));
}

export function hashTypedDataV1(fields: Field[]): Hex {
  function packValue(field: Field, isItem: boolean): Hex {
    if (Array.isArray(field.value))
      return concatHex(field.value.map((item) => packValue(item, true)));
    // MetaMask pads an array's items to a word, but not those of a bytes type.
    return isItem && !/^(bytes|string)/.test(field.type) ? toWord(field) : pack(field);
  }
  const schema = stringToHex(fields.map(({ type, name }) => `${type} ${name}`).join(''));
  const values = concatHex(fields.map((field) => packValue(field, false)));
  return keccak256(concatHex([keccak256(schema), keccak256(values)]));
}
