// An address is 16 bytes. Its canonical form has the mixed case that StarMask shows.

import { keccak_256 } from '@noble/hashes/sha3';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { bech32 } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import type { BcsReader } from './bcs.ts';

export const ADDRESS_BYTES = 16;
const AUTH_KEY_BYTES = 32;
const RECEIPT_VERSION = 1;

/** EIP-55's rule, over 32 digits. */
export function toAddress(bytes: Uint8Array): Hex {
  const digits = bytesToHex(bytes);
  const hash = bytesToHex(keccak_256(utf8ToBytes(digits)));
  const cased = digits.replace(/[a-f]/g, (letter, at: number) =>
    hash.charAt(at) >= '8' ? letter.toUpperCase() : letter,
  );
  return `0x${cased}`;
}

export function decodeAddress(reader: BcsReader): Hex {
  return toAddress(reader.fixed(ADDRESS_BYTES));
}

export function looksLikeAddress(value: unknown): value is Hex {
  return typeof value === 'string' && /^0x[0-9a-fA-F]{32}$/.test(value);
}

/** Move's short form (`0x1`) is refused: a truncated address would pass for it. */
export function readAddress(value: unknown, field: string): Hex {
  if (!looksLikeAddress(value)) throw invalid(field, say('invalid.starcoinAddress'));
  const digits = value.slice(2);
  const address = toAddress(hexToBytes(digits));
  const hasOneCase = digits === digits.toLowerCase() || digits === digits.toUpperCase();
  if (!hasOneCase && address !== value) throw invalid(field, say('invalid.checksum'));
  return address;
}

/** The authentication key that may follow the address is of no use: a transfer needs none. */
function readReceiptIdentifier(text: string, field: string): Hex {
  const decoded = bech32.decodeUnsafe(text);
  if (decoded?.prefix !== 'stc') throw invalid(field, say('invalid.receiptChecksum'));
  const [version, ...words] = decoded.words;
  if (version !== RECEIPT_VERSION) throw invalid(field, say('invalid.receiptVersion'));
  const bytes = bech32.fromWordsUnsafe(words);
  if (!bytes || ![ADDRESS_BYTES, ADDRESS_BYTES + AUTH_KEY_BYTES].includes(bytes.length))
    throw invalid(field, say('invalid.receiptLength'));
  return toAddress(bytes.subarray(0, ADDRESS_BYTES));
}

/** An address, or a receipt identifier (`stc1…`). */
export function readRecipient(value: unknown, field: string): Hex {
  return typeof value === 'string' && /^stc1/i.test(value)
    ? readReceiptIdentifier(value, field)
    : readAddress(value, field);
}
