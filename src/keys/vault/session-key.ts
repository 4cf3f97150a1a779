// Two keys come of a password. Its Argon2id hash is the password key: that proves the password,
// opens backups, and is wiped after each call. The session key is a one-way function of it: that
// opens the vault, and is kept while the wallet is unlocked.
import { hkdf } from '@noble/hashes/hkdf';
import { sha256 } from '@noble/hashes/sha2';
import { wiping } from '../wiping.ts';
import type { VaultContents } from './contents.ts';
import { KEY_BYTES, readHeader, type SealedVault, unseal } from './sealed.ts';

const LABEL = 'Valise session key';

export function withSessionKeyOf<T>(
  passwordKey: Uint8Array,
  use: (sessionKey: Uint8Array) => Promise<T>,
): Promise<T> {
  if (passwordKey.length !== KEY_BYTES) throw new RangeError('The key has the wrong length.');
  return wiping(hkdf(sha256, passwordKey, undefined, LABEL, KEY_BYTES), use);
}

/** Version 1 is sealed under the password key itself. */
export const isVersion1 = (vault: SealedVault): boolean => readHeader(vault).version === 1;

export function unsealWithPassword(
  vault: SealedVault,
  passwordKey: Uint8Array,
): Promise<VaultContents> {
  if (isVersion1(vault)) return unseal(vault, passwordKey);
  return withSessionKeyOf(passwordKey, (sessionKey) => unseal(vault, sessionKey));
}
