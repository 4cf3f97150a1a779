// What needs the password itself. Being unlocked is not enough: the key must open the vault.
import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { encode } from '../../platform/codec.ts';
import type { VaultContents } from './contents.ts';
import { storeVault } from './copies.ts';
import { holdKey, unlockedKey } from './lock.ts';
import { readHeader, seal, unseal } from './sealed.ts';
import { existingVault, withVaultLock } from './vault.ts';

async function assertUnlocked(): Promise<void> {
  (await unlockedKey()).fill(0);
}

export function openWithPassword(
  key: Uint8Array,
): Promise<{ contents: VaultContents; kdf: KdfSettings }> {
  return withVaultLock(async () => {
    await assertUnlocked();
    const vault = await existingVault();
    return { contents: await unseal(vault, key), kdf: readHeader(vault).kdf };
  });
}

/**
 * Each copy is replaced whole, and the main one first. Wherever this stops, the main copy opens
 * under one of the two passwords, and the next load rewrites the spare from it.
 */
export function changePassword(
  oldKey: Uint8Array,
  newKey: Uint8Array,
  kdf: KdfSettings,
): Promise<void> {
  return withVaultLock(async () => {
    const vault = await existingVault();
    // The new salt is there already if this call is repeated after the worker stopped.
    const isRepeat = encode(readHeader(vault).kdf) === encode(kdf);
    if (!isRepeat) await assertUnlocked();
    const resealed = await seal(await unseal(vault, isRepeat ? newKey : oldKey), newKey, kdf);
    try {
      await storeVault(resealed);
    } catch {
      await storeVault(vault).catch(() => {});
      throw new CodedError(
        Code.internal,
        'The change could not be saved. Keep both passwords, free some disk space and try again.',
      );
    }
    await holdKey(newKey);
  });
}
