// Keys that start with 6P. Neo's NEP-2 is BIP-38 with another curve, and looks the same. Neither
// has a MAC: only the hash of the key's address tells its chain, and a wrong password.

import { ecb } from '@noble/ciphers/aes';
import { bytesToNumberBE, equalBytes, numberToBytesBE } from '@noble/curves/abstract/utils';
import { p256 } from '@noble/curves/nist';
import { secp256k1 } from '@noble/curves/secp256k1';
import { sha256 } from '@noble/hashes/sha2';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import { hex } from '@scure/base';
import { scrypt } from 'noble-hashes-2/scrypt.js';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { base58Address, DOGECOIN_VERSION, neoAddresses, secp256k1PublicKey } from './addresses.ts';
import type { ScryptCosts } from './fields.ts';
import type { Entry, FoundSecret, Unlock } from './key-format.ts';
import { readBase58Key } from './wif.ts';

const BYTES = 39;
const MODE = { plain: 0x42, multiplied: 0x43 };
const FLAG = { compressed: 0x20, hasLot: 0x04 };
const COSTS = { n: 16_384, r: 8, p: 8 };

/** What a NEP-6 file says beside a key. */
interface Beside {
  costs?: ScryptCosts;
  /** The account's script, in hex. Neo's previews made addresses from scripts of other forms. */
  script?: string;
}

const hashTwice = (bytes: Uint8Array): Uint8Array => sha256(sha256(bytes));

/** AES-256 under the second half of `derived`, then XOR with its first half from `offset`. */
function unmask(sealed: Uint8Array, derived: Uint8Array, offset = 0): Uint8Array {
  const plain = ecb(derived.subarray(32), { disablePadding: true }).decrypt(sealed);
  for (const [at, byte] of plain.entries()) plain[at] = byte ^ (derived[offset + at] ?? 0);
  return plain;
}

/** A key that a printer made for the password's owner, without learning it. */
function multiply(bytes: Uint8Array, stretched: Uint8Array, hasLot: boolean): Uint8Array {
  const passFactor = hasLot ? hashTwice(concatBytes(stretched, bytes.subarray(7, 15))) : stretched;
  const passPoint = secp256k1.getPublicKey(passFactor, true);
  const derived = scrypt(passPoint, bytes.subarray(3, 15), { N: 1024, r: 1, p: 1, dkLen: 64 });
  const second = unmask(bytes.subarray(23), derived, 16);
  const first = unmask(concatBytes(bytes.subarray(15, 23), second.subarray(0, 8)), derived);
  const factor = hashTwice(concatBytes(first, second.subarray(8)));
  const product = bytesToNumberBE(passFactor) * bytesToNumberBE(factor);
  for (const used of [passFactor, derived, first, second, factor]) used.fill(0);
  return numberToBytesBE(product % secp256k1.CURVE.n, 32);
}

function identify(
  privateKey: Uint8Array,
  addressHash: Uint8Array,
  script = '',
): FoundSecret | undefined {
  const fits = (address: string): boolean =>
    equalBytes(hashTwice(utf8ToBytes(address)).subarray(0, addressHash.length), addressHash);
  const onNeo = neoAddresses(privateKey);
  if (onNeo.some(fits) || (onNeo[0] && script.includes(hex.encode(p256.getPublicKey(privateKey)))))
    return { privateKey, family: 'neo' };
  const publicKey = secp256k1PublicKey(privateKey, true);
  const version = [...Array(256).keys()].find(
    (tried) => publicKey && fits(base58Address(tried, publicKey)),
  );
  if (version === DOGECOIN_VERSION.main || version === DOGECOIN_VERSION.test)
    return { privateKey, family: 'dogecoin', isTest: version === DOGECOIN_VERSION.test };
  privateKey.fill(0);
  if (version === undefined) return undefined;
  throw refusal(say(version === 0 ? 'keyFile.bitcoinPaper' : 'keyFile.foreignPaper'));
}

function open(
  bytes: Uint8Array,
  { costs = COSTS, script }: Beside,
  unlock: Unlock,
): Promise<FoundSecret> {
  const [, mode, flags = 0] = bytes;
  if (!(flags & FLAG.compressed)) throw refusal(say('keyFile.uncompressedPaper'));
  const addressHash = bytes.slice(3, 7);
  if (mode === MODE.plain) {
    return unlock({ name: 'scrypt', salt: addressHash, ...costs, length: 64 }, (stretched) =>
      identify(unmask(bytes.subarray(7), stretched), addressHash, script),
    );
  }
  const hasLot = Boolean(flags & FLAG.hasLot);
  return unlock({ name: 'scrypt', salt: bytes.slice(7, hasLot ? 11 : 15), ...costs }, (stretched) =>
    identify(multiply(bytes, stretched, hasLot), addressHash),
  );
}

export function readBip38(digits: string, beside: Beside = {}): Entry | undefined {
  const bytes = readBase58Key(
    digits,
    ({ 0: first, 1: mode = 0, length }) =>
      length === BYTES && first === 1 && Object.values(MODE).includes(mode),
  );
  return bytes && { open: (unlock) => open(bytes, beside, unlock) };
}
