// A call's arguments, read from the forms that Neon's dappkit takes.
import { invalid } from '../../model/errors.ts';
import { readObject, readString } from '../../model/fields.ts';
import { readHash160, readPublicKey } from './address.ts';
import { encodeHash, fromText, readBase64, readFew, readHex, reversed } from './bytes.ts';

export type Argument =
  | { type: 'Null' }
  | { type: 'Boolean'; value: boolean }
  | { type: 'Integer'; value: bigint }
  /** To a contract these are all the same. The type only says how to show the bytes. */
  | { type: 'String' | 'ByteArray' | 'PublicKey' | 'Hash160' | 'Hash256'; bytes: string }
  | { type: 'Array'; items: Argument[] }
  | { type: 'Map'; entries: { key: Argument; value: Argument }[] };

/** How a dApp writes a ByteArray, which depends on the age of its SDK. */
export type ByteSpelling = 'base64' | 'hex or base64';

/** All that the VM's stack holds. */
const MAX_ITEMS = 2048;
/** What `1.1 * 1e8` may be off by. */
const FLOAT_NOISE = 1e-3;

function digitsOf(value: unknown): string | undefined {
  if (typeof value === 'string') return /^(-?\d{1,78})(\.0*)?$/.exec(value)?.[1];
  if (typeof value !== 'number') return undefined;
  const whole = Math.round(value);
  const isWhole = Number.isSafeInteger(whole) && Math.abs(value - whole) < FLOAT_NOISE;
  return isWhole ? `${whole}` : undefined;
}

function readInteger(value: unknown, field: string): bigint {
  const digits = digitsOf(value);
  if (!digits) throw invalid(field, 'expected a whole number, as a string if it is above 2^53');
  const integer = BigInt(digits);
  if (BigInt.asIntN(256, integer) !== integer) throw invalid(field, 'it does not fit in 256 bits');
  return integer;
}

function readByteArray(value: unknown, field: string, spelling: ByteSpelling): string {
  const text = readString(value, field);
  // Hex in mixed case is base64 to dappkit, and a built script must come out the same.
  const isHex = text.length % 2 === 0 && /^([0-9a-f]*|[0-9A-F]*)$/.test(text);
  if (isHex && spelling !== 'base64') return text.toLowerCase();
  try {
    return readBase64(text, field);
  } catch {
    throw invalid(field, `expected ${spelling}`);
  }
}

function readArgument(argument: unknown, name: string, spelling: ByteSpelling): Argument {
  const { type, value } = readObject(argument, name);
  const field = `${name}.value`;
  switch (type) {
    case 'Any':
      if (value === null || value === undefined) return { type: 'Null' };
      return { type: 'ByteArray', bytes: readHex(value, field) };
    case 'Boolean':
      if (typeof value !== 'boolean') throw invalid(field, 'expected true or false');
      return { type, value };
    case 'Integer':
      return { type, value: readInteger(value, field) };
    case 'String':
      return { type, bytes: fromText(readString(value, field)) };
    case 'ByteArray':
      return { type, bytes: readByteArray(value, field, spelling) };
    case 'PublicKey':
      return { type, bytes: readPublicKey(value, field) };
    case 'Hash160':
    case 'Address':
    case 'ScriptHash':
      return { type: 'Hash160', bytes: encodeHash(readHash160(value, field)) };
    case 'Hash256':
      return { type, bytes: reversed(readHex(value, field, 32)) };
    case 'Array':
      return { type, items: readArguments(value, field, spelling) };
    case 'Map': {
      const entries = readFew(value, field, MAX_ITEMS, (entry, at) => {
        const pair = readObject(entry, at);
        const key = readArgument(pair.key, `${at}.key`, spelling);
        if (['Null', 'Array', 'Map'].includes(key.type))
          throw invalid(`${at}.key`, 'a key cannot be null, an array or a map');
        return { key, value: readArgument(pair.value, `${at}.value`, spelling) };
      });
      return { type, entries };
    }
    default:
      throw invalid(`${name}.type`, 'Neo has no such type of argument');
  }
}

export function readArguments(value: unknown, field: string, spelling: ByteSpelling): Argument[] {
  return readFew(value, field, MAX_ITEMS, (item, at) => readArgument(item, at, spelling));
}
