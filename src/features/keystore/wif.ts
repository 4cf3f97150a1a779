// Wallet Import Format: Base58Check of a version byte, the key, and 1 if its public key is compressed.

import { concatBytes } from '@noble/hashes/utils';
import { base58 } from '@scure/base';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import {
  base58Address,
  DOGECOIN_VERSION,
  neoAddresses,
  secp256k1PublicKey,
  toBase58Check,
} from './addresses.ts';
import type { Entry } from './key-format.ts';

const KEY_BYTES = 32;
const CHECKSUM_BYTES = 4;
const COMPRESSED = 1;

/** Neo's is Bitcoin's too. */
export const WIF_VERSION = { dogecoin: 0x9e, dogecoinTest: 0xf1, neo: 0x80 };

/** The bytes of a key whose form `fits`, or nothing for any other text. */
export function readBase58Key(
  digits: string,
  fits: (bytes: Uint8Array) => boolean,
): Uint8Array | undefined {
  if (!/^[1-9A-HJ-NP-Za-km-z]{50,60}$/.test(digits)) return undefined;
  const bytes = base58.decode(digits).subarray(0, -CHECKSUM_BYTES);
  if (!fits(bytes)) return undefined;
  if (toBase58Check(bytes) !== digits) throw refusal(say('secrets.keyChecksum'));
  return bytes;
}

export function readWif(digits: string): Entry | undefined {
  const bytes = readBase58Key(
    digits,
    ({ 0: version = 0, length }) =>
      [1, 2].includes(length - KEY_BYTES) && Object.values(WIF_VERSION).includes(version),
  );
  if (!bytes) return undefined;
  const privateKey = bytes.slice(1, 1 + KEY_BYTES);
  const isCompressed = bytes[1 + KEY_BYTES] === COMPRESSED;
  const [isNeo, isTest] = [bytes[0] === WIF_VERSION.neo, bytes[0] === WIF_VERSION.dogecoinTest];
  bytes.fill(0);
  const publicKey = secp256k1PublicKey(privateKey, isCompressed);
  return {
    address: isNeo
      ? neoAddresses(privateKey)[0]
      : publicKey && base58Address(DOGECOIN_VERSION[isTest ? 'test' : 'main'], publicKey),
    open() {
      if (!isCompressed) throw refusal(say('secrets.uncompressed'));
      return isNeo ? { privateKey, family: 'neo' } : { privateKey, family: 'dogecoin', isTest };
    },
  };
}

export function writeWif(key: Uint8Array, version: number): { format: string; text: string } {
  const bytes = concatBytes(Uint8Array.of(version), key, Uint8Array.of(COMPRESSED));
  const text = toBase58Check(bytes);
  bytes.fill(0);
  return { format: 'WIF', text };
}
