// A keystore's password, stretched. It is slow, so pages run it in a Web Worker.
import { scrypt } from 'noble-hashes-2/scrypt.js';
import type { KeystoreKdf } from './fields.ts';

const TRIAL_ROUNDS = 20_000;
const TICK_MS = 50;
/** The reader bounds the table at 1 GiB. This leaves room for the blocks beside it. */
const MAX_MEMORY = 2 ** 30 + 2 ** 20;

async function pbkdf2(password: Uint8Array, salt: Uint8Array, rounds: number): Promise<Uint8Array> {
  const { subtle } = crypto;
  const key = await subtle.importKey('raw', password as BufferSource, 'PBKDF2', false, [
    'deriveBits',
  ]);
  const settings = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: rounds };
  return new Uint8Array(await subtle.deriveBits(settings as Pbkdf2Params, key, 256));
}

export async function stretch(
  password: Uint8Array,
  kdf: KeystoreKdf,
  onProgress: (fraction: number) => void,
): Promise<Uint8Array> {
  if (kdf.name === 'scrypt') {
    const { n, r, p, salt, length: dkLen = 32 } = kdf;
    return scrypt(password, salt, { N: n, r, p, dkLen, maxmem: MAX_MEMORY, onProgress });
  }
  // WebCrypto reports no progress, so it is estimated from the time of a short run.
  const trialStart = performance.now();
  await pbkdf2(password, kdf.salt, TRIAL_ROUNDS);
  const start = performance.now();
  const expectedMs = (Math.max(1, start - trialStart) * kdf.rounds) / TRIAL_ROUNDS;
  const ticker = setInterval(
    () => onProgress(Math.min(0.95, (performance.now() - start) / expectedMs)),
    TICK_MS,
  );
  return pbkdf2(password, kdf.salt, kdf.rounds).finally(() => clearInterval(ticker));
}
