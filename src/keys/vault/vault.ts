import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { say } from '../../model/words/say.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { wiping } from '../wiping.ts';
import type { VaultContents } from './contents.ts';
import { loadVault, replaceVault, storeFirstVault } from './copies.ts';
import { type Keyring, toContents } from './handles.ts';
import { holdKey, LockedError, lock, standInItem, unlockedKey } from './lock.ts';
import { readHeader, type SealedVault, seal, unseal } from './sealed.ts';
import { isVersion1, unsealWithPassword, withSessionKeyOf } from './session-key.ts';

export const withVaultLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('vault', task);

export async function existingVault(): Promise<SealedVault> {
  const vault = await loadVault();
  if (!vault) throw new CodedError(Code.unauthorized, say('vault.notSetUp'));
  return vault;
}

/** A password change that was cut short leaves the old key held. The wallet then locks. */
async function unsealOrLock(stored: SealedVault, sessionKey: Uint8Array): Promise<VaultContents> {
  const standIn = isVersion1(stored) ? await standInItem.get() : undefined;
  const vault = standIn?.replaces === stored.checksum ? standIn.vault : stored;
  return unseal(vault, sessionKey).catch(async (error: unknown) => {
    if (!(error instanceof CodedError) || error.code !== Code.unauthorized) throw error;
    await lock();
    throw new LockedError();
  });
}

/** How to turn the password into its key, or nothing if there is no vault. */
export async function vaultKdf(): Promise<KdfSettings | undefined> {
  const vault = await withVaultLock(loadVault);
  return vault && readHeader(vault).kdf;
}

/** `prepare` runs once it is certain that there is no vault, and before this one is stored. */
export function createVault(
  keyring: Keyring,
  passwordKey: Uint8Array,
  kdf: KdfSettings,
  prepare?: (vault: SealedVault) => Promise<void>,
): Promise<void> {
  return withVaultLock(async () => {
    if (await loadVault()) throw new CodedError(Code.unauthorized, say('vault.exists'));
    await withSessionKeyOf(passwordKey, async (sessionKey) => {
      const vault = await seal(toContents(keyring), sessionKey, kdf);
      await prepare?.(vault);
      await storeFirstVault(vault);
      await holdKey(sessionKey);
    });
  });
}

/** Seals a version 1 vault anew. A full disk or a broken database must not keep the wallet shut. */
export function unlockVault(passwordKey: Uint8Array): Promise<void> {
  return withVaultLock(async () => {
    const stored = await existingVault();
    const contents = await unsealWithPassword(stored, passwordKey);
    await withSessionKeyOf(passwordKey, async (sessionKey) => {
      if (isVersion1(stored)) {
        const vault = await seal(contents, sessionKey, readHeader(stored).kdf);
        await replaceVault(stored, vault).catch(() =>
          standInItem.set({ replaces: stored.checksum, vault }),
        );
      }
      await holdKey(sessionKey);
    });
  });
}

function withOpenVault<T>(
  task: (contents: VaultContents, stored: SealedVault, sessionKey: Uint8Array) => Promise<T>,
): Promise<T> {
  return withVaultLock(async () =>
    wiping(await unlockedKey(), async (sessionKey) => {
      const stored = await existingVault();
      return task(await unsealOrLock(stored, sessionKey), stored, sessionKey);
    }),
  );
}

export const readVault = (): Promise<VaultContents> => withOpenVault(async (contents) => contents);

/** Saves the whole change or none of it. */
export function changeVault(change: (contents: VaultContents) => VaultContents): Promise<void> {
  return withOpenVault(async (contents, stored, sessionKey) =>
    replaceVault(stored, await seal(change(contents), sessionKey, readHeader(stored).kdf)),
  );
}
