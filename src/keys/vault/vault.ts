import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { exclusive } from '../../platform/exclusive.ts';
import type { VaultContents } from './contents.ts';
import { loadVault, storeVault } from './copies.ts';
import { holdKey, LockedError, lock, unlockedKey } from './lock.ts';
import { readHeader, type SealedVault, seal, unseal } from './sealed.ts';

export const withVaultLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('vault', task);

export async function existingVault(): Promise<SealedVault> {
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

/** A password change that was cut short leaves the old key held. The wallet then locks. */
function unsealOrLock(vault: SealedVault, heldKey: Uint8Array): Promise<VaultContents> {
  return unseal(vault, heldKey).catch(async (error: unknown) => {
    if (!(error instanceof CodedError) || error.code !== Code.unauthorized) throw error;
    await lock();
    throw new LockedError();
  });
}

/** How to turn the password into this vault's key, or nothing if there is no vault. */
export async function vaultKdf(): Promise<KdfSettings | undefined> {
  const vault = await withVaultLock(loadVault);
  return vault && readHeader(vault).kdf;
}

/** `prepare` runs once it is certain that there is no vault, and before this one is stored. */
export function createVault(
  contents: VaultContents,
  key: Uint8Array,
  kdf: KdfSettings,
  prepare?: (vault: SealedVault) => Promise<void>,
): Promise<void> {
  return withVaultLock(async () => {
    if (await loadVault()) {
      throw new CodedError(
        Code.unauthorized,
        'Valise is already set up. Reload this page to open it.',
      );
    }
    const vault = await seal(contents, key, kdf);
    await prepare?.(vault);
    await storeVault(vault);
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
  return withVaultLock(() => withKey(async (key) => unsealOrLock(await existingVault(), key)));
}

/** Saves the whole change or none of it. */
export function changeVault(change: (contents: VaultContents) => VaultContents): Promise<void> {
  return withVaultLock(() =>
    withKey(async (key) => {
      const vault = await existingVault();
      await storeVault(
        await seal(change(await unsealOrLock(vault, key)), key, readHeader(vault).kdf),
      );
    }),
  );
}
