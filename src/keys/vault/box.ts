// Encrypts records that are kept outside the vault. Their key is inside it, so a new password
// changes none of them.

import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import { decode, encode } from '../../platform/codec.ts';
import { bytesOf, type RecordKey } from './handles.ts';
import { cipher, IV_BYTES, importKey, KEY_BYTES } from './sealed.ts';
import { changeVault, readVault } from './vault.ts';

/** Text, so that either storage area can hold it. */
export type Boxed = string;

interface Parts {
  iv: Uint8Array<ArrayBuffer>;
  ciphertext: Uint8Array<ArrayBuffer>;
}

/** `label` says what a record is and whose, and is authenticated: no record opens as another. */
export interface Box {
  seal(label: string, value: unknown): Promise<Boxed>;
  open<T>(label: string, boxed: Boxed): Promise<T>;
}

async function recordKey(): Promise<Uint8Array> {
  const { recordKey: key } = await readVault();
  if (key) return key;
  await changeVault((now) => ({
    ...now,
    recordKey: now.recordKey ?? crypto.getRandomValues(new Uint8Array(KEY_BYTES)),
  }));
  return recordKey();
}

/**
 * Throws `LockedError` while the wallet is locked. Keep the box for one task and no longer.
 * `otherKey` is a backup's record key.
 */
export async function openBox(otherKey?: RecordKey): Promise<Box> {
  const key = otherKey ? bytesOf(otherKey).slice() : await recordKey();
  const [sealing, opening] = await Promise.all([
    importKey(key, 'encrypt'),
    importKey(key, 'decrypt'),
  ]).finally(() => key.fill(0));
  return {
    async seal(label, value) {
      const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
      const plain = new TextEncoder().encode(encode(value));
      const sealed = await crypto.subtle.encrypt(cipher(label, iv), sealing, plain);
      plain.fill(0);
      return encode({ iv, ciphertext: new Uint8Array(sealed) } satisfies Parts);
    },
    async open<T>(label: string, boxed: Boxed) {
      try {
        const { iv, ciphertext } = decode<Parts>(boxed);
        const plain = await crypto.subtle.decrypt(cipher(label, iv), opening, ciphertext);
        return decode<T>(new TextDecoder().decode(plain));
      } catch {
        throw new CodedError(Code.internal, say('vault.damagedRecord'));
      }
    },
  };
}
