// Opens and makes keystore v3 files.

import { hex } from '@scure/base';
import { keccak_256 } from 'noble-hashes-2/sha3.js';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { aesCtr } from './aes-ctr.ts';
import type { Keystore, KeystoreKdf } from './format.ts';

/** Turns a password into 32 bytes: a cipher key, then a MAC key. */
export type Stretch = (password: string, kdf: KeystoreKdf) => Promise<Uint8Array>;

const KEY_BYTES = 32;
/** geth's standard costs. */
const COSTS = { n: 2 ** 18, r: 8, p: 1 };

function macOf(stretched: Uint8Array, ciphertext: Uint8Array): string {
  return hex.encode(keccak_256.create().update(stretched.subarray(16)).update(ciphertext).digest());
}

export async function openKeystore(
  { kdf, iv, ciphertext, mac }: Keystore,
  password: string,
  stretch: Stretch,
): Promise<Uint8Array> {
  // geth takes a password as it was typed; ethers normalises it first.
  for (const spelling of new Set([password, password.normalize('NFKC')])) {
    const stretched = await stretch(spelling, kdf);
    try {
      if (macOf(stretched, ciphertext) !== hex.encode(mac)) continue;
      const plain = await aesCtr(stretched, iv, ciphertext);
      const key = new Uint8Array(KEY_BYTES);
      key.set(plain, KEY_BYTES - plain.length);
      plain.fill(0);
      return key;
    } finally {
      stretched.fill(0);
    }
  }
  throw refusal(say('keyFile.wrongPassword'));
}

export async function makeKeystore(
  { privateKey, address }: { privateKey: Uint8Array; address: string },
  password: string,
  stretch: Stretch,
): Promise<string> {
  const salt = crypto.getRandomValues(new Uint8Array(32));
  const iv = crypto.getRandomValues(new Uint8Array(16));
  const stretched = await stretch(password.normalize('NFKC'), { name: 'scrypt', salt, ...COSTS });
  try {
    const ciphertext = await aesCtr(stretched, iv, privateKey);
    return JSON.stringify({
      version: 3,
      id: crypto.randomUUID(),
      address: address.slice(2).toLowerCase(),
      crypto: {
        cipher: 'aes-128-ctr',
        cipherparams: { iv: hex.encode(iv) },
        ciphertext: hex.encode(ciphertext),
        kdf: 'scrypt',
        kdfparams: { dklen: 32, ...COSTS, salt: hex.encode(salt) },
        mac: macOf(stretched, ciphertext),
      },
    });
  } finally {
    stretched.fill(0);
  }
}
