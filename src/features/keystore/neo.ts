// How Neo's keys are written: WIF, NEP-2 (under a password), and a NEP-6 file of NEP-2 keys.

import { ecb } from '@noble/ciphers/aes';
import { equalBytes } from '@noble/curves/abstract/utils';
import { p256 } from '@noble/curves/nist';
import { ripemd160 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { utf8ToBytes } from '@noble/hashes/utils';
import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import {
  damaged,
  type Fields,
  fieldsOf,
  findFields,
  readScryptCosts,
  type ScryptCosts,
} from './fields.ts';
import type { KeyFormats, LockedSecret } from './key-format.ts';
import { readBase58Key, readWif, toBase58Check, writeWif } from './wif.ts';

const WIF_VERSION = 0x80;
const NEP2_PREFIX = [0x01, 0x42, 0xe0];
const NEP2_BYTES = 39;
const NEP2_COSTS = { n: 16_384, r: 8, p: 8 };

/** A key keeps the hash of the address that it was saved under, which may be Neo Legacy's. */
const ADDRESS_FORMS = [
  { version: 0x35, before: [0x0c, 0x21], after: [0x41, 0x56, 0xe7, 0xb3, 0x27] },
  { version: 0x17, before: [0x21], after: [0xac] },
];

/** NEP-2 has no MAC: only this tells a wrong password. */
function hasAddressHash(key: Uint8Array, hash: Uint8Array): boolean {
  if (!p256.utils.isValidPrivateKey(key)) return false;
  const publicKey = p256.getPublicKey(key, true);
  return ADDRESS_FORMS.some(({ version, before, after }) => {
    const script = Uint8Array.of(...before, ...publicKey, ...after);
    const address = toBase58Check(Uint8Array.of(version, ...ripemd160(sha256(script))));
    return equalBytes(sha256(sha256(utf8ToBytes(address))).subarray(0, hash.length), hash);
  });
}

function readNep2(text: string, costs: ScryptCosts): LockedSecret | undefined {
  const bytes = readBase58Key(text, NEP2_PREFIX, [NEP2_BYTES]);
  if (!bytes) return undefined;
  const [addressHash, sealed] = [bytes.slice(3, 7), bytes.slice(7)];
  return {
    kdf: { name: 'scrypt', salt: addressHash, ...costs, length: 64 },
    async open(stretched) {
      const privateKey = ecb(stretched.subarray(32), { disablePadding: true }).decrypt(sealed);
      for (const [at, byte] of privateKey.entries()) privateKey[at] = byte ^ (stretched[at] ?? 0);
      return hasAddressHash(privateKey, addressHash) ? { privateKey } : undefined;
    },
  };
}

function readNep6(file: Fields, accounts: unknown[]): LockedSecret {
  // An account with no key is one that the other wallet only watched.
  const keys = accounts.flatMap((one) =>
    isObject(one) && typeof one.key === 'string' ? one.key : [],
  );
  if (keys.length > 1) {
    throw refusal(say('keyFile.severalNeoKeys', { count: keys.length }));
  }
  if (!keys[0]) throw refusal(say('keyFile.noNeoKey'));
  const locked = readNep2(keys[0], readScryptCosts(fieldsOf(file.get('scrypt'), 'scrypt')));
  if (!locked) throw damaged('key');
  return locked;
}

export const keyFormats: KeyFormats = {
  read(text) {
    const file = findFields(text);
    const accounts = file?.get('accounts');
    if (file?.has('scrypt') && Array.isArray(accounts)) return readNep6(file, accounts);
    const privateKey = readWif(text, WIF_VERSION);
    return privateKey ? { privateKey } : readNep2(text, NEP2_COSTS);
  },
  write: (key) => writeWif(key, WIF_VERSION),
};
