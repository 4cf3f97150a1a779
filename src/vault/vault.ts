import { Code, CodedError } from '../lib/errors.ts';
import { exclusive } from '../lib/exclusive.ts';
import type { KdfSettings } from '../transport/screen-calls.ts';
import type { VaultContents } from './contents.ts';
import { loadVault, storeVault } from './copies.ts';
import { holdKey, unlockedKey } from './lock.ts';
import { readHeader, type SealedVault, seal, unseal } from './sealed.ts';

const withVaultLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('vault', task);

async function existingVault(): Promise<SealedVault> {
  const vault = await loadVault();
  if (!vault) throw new CodedError(Code.unauthorized, 'Valise has not been set up yet.');
  return vault;
}

async function withKey<T>(task: (key: Uint8Array) => Promise<T>): Promise<T> {
  const key = await unlockedKey();
  try {
    return await task(key);
  } finally {
    key.fill(0);
  }
}

/** How to turn the password into this vault's key, or nothing if there is no vault. */
export async function vaultKdf(): Promise<KdfSettings | undefined> {
  const vault = await withVaultLock(loadVault);
  return vault && readHeader(vault).kdf;
}

export function createVault(
  contents: VaultContents,
  key: Uint8Array,
  kdf: KdfSettings,
): Promise<void> {
  return withVaultLock(async () => {
    if (await loadVault()) {
      throw new CodedError(
        Code.unauthorized,
        'Valise is already set up. Reload this page to open it.',
      );
    }
    await storeVault(await seal(contents, key, kdf));
    await holdKey(key);
  });
}

export function unlockVault(key: Uint8Array): Promise<void> {
  return withVaultLock(async () => {
    await unseal(await existingVault(), key);
    await holdKey(key);
  });
}

export function readVault(): Promise<VaultContents> {
  return withVaultLock(() => withKey(async (key) => unseal(await existingVault(), key)));
}

/** Saves the whole change or none of it. */
export function changeVault(change: (contents: VaultContents) => VaultContents): Promise<void> {
  return withVaultLock(() =>
    withKey(async (key) => {
      const vault = await existingVault();
      await storeVault(await seal(change(await unseal(vault, key)), key, readHeader(vault).kdf));
    }),
  );
}
