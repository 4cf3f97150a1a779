// Makes keystore v3 files.

import { hex } from '@scure/base';
import { keccak_256 } from 'noble-hashes-2/sha3.js';
import { aesCtr } from './aes.ts';
import type { Stretch } from './key-format.ts';

/** geth's standard costs. */
const COSTS = { n: 2 ** 18, r: 8, p: 1 };

export function macOf(stretched: Uint8Array, ciphertext: Uint8Array): string {
  return hex.encode(keccak_256.create().update(stretched.subarray(16)).update(ciphertext).digest());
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
