// What needs the password itself. Being unlocked is not enough, and neither is the session key.
import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { say } from '../../model/words/say.ts';
import { encode } from '../../platform/codec.ts';
import type { VaultContents } from './contents.ts';
import { replaceVault } from './copies.ts';
import { holdKey, unlockedKey } from './lock.ts';
import { newKdfSettings, readHeader, seal } from './sealed.ts';
import { unsealWithPassword, withSessionKeyOf } from './session-key.ts';
import { existingVault, withVaultLock } from './vault.ts';

async function assertUnlocked(): Promise<void> {
  (await unlockedKey()).fill(0);
}

/** The vault's settings, and those for a new password. */
export async function passwordSettings(): Promise<{ current: KdfSettings; fresh: KdfSettings }> {
  return { current: readHeader(await withVaultLock(existingVault)).kdf, fresh: newKdfSettings() };
}

export function openWithPassword(
  passwordKey: Uint8Array,
): Promise<{ contents: VaultContents; kdf: KdfSettings }> {
  return withVaultLock(async () => {
    await assertUnlocked();
    const vault = await existingVault();
    return { contents: await unsealWithPassword(vault, passwordKey), kdf: readHeader(vault).kdf };
  });
}

/**
 * Each copy is replaced whole. Wherever this stops, the main copy opens under one of the two
 * passwords, and the next load rewrites the spare from it.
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
    const contents = await unsealWithPassword(vault, isRepeat ? newKey : oldKey);
    await withSessionKeyOf(newKey, async (sessionKey) => {
      await replaceVault(vault, await seal(contents, sessionKey, kdf)).catch(() => {
        throw new CodedError(Code.internal, say('vault.passwordNotSaved'));
      });
      await holdKey(sessionKey);
    });
  });
}
