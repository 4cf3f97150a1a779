// An address is an Ed25519 public key, or a contract's 32 bytes, in bech32.

import { bech32 } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import { readString } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';

export const ADDRESS_BYTES = 32;
const CONTRACT_ZEROS = 8;

export const toAddress = (bytes: Uint8Array): string => bech32.encode('erd', bech32.toWords(bytes));

/** Of an address that has been read. */
export const bytesOf = (address: string): Uint8Array => bech32.decodeToBytes(address).bytes;

export function readAddress(value: unknown, field: string): string {
  const text = readString(value, field);
  if (!/^erd1[a-z0-9]{58}$/i.test(text)) throw invalid(field, say('invalid.mvxAddress'));
  try {
    return toAddress(bytesOf(text));
  } catch {
    throw invalid(field, say('invalid.mvxChecksum'));
  }
}

const isAllZero = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === 0);

export const isZero = (address: string): boolean => isAllZero(bytesOf(address));

export const isContract = (address: string): boolean =>
  isAllZero(bytesOf(address).subarray(0, CONTRACT_ZEROS));
