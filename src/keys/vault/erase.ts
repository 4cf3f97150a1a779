import { deleteDB } from 'idb';
import browser from 'webextension-polyfill';
import { announceChange } from '../../platform/changes.ts';
import { forgetCaches } from '../../platform/storage/database.ts';
import { lock } from './lock.ts';
import { withVaultLock } from './vault.ts';

/** Starts the name of a boxed item that a reset leaves. Its key goes, and is then only in backups. */
export const OUTLASTS_RESET = 'kept ';

export async function localKeys(): Promise<string[]> {
  const { local } = browser.storage;
  return (await local.getKeys?.()) ?? Object.keys(await local.get(null));
}

/**
 * Erases both storage areas. The spare goes first: if the worker stops in between, the wallet is
 * still whole, rather than brought back from the spare without its names and history.
 */
export function eraseStorage(): Promise<void> {
  return withVaultLock(async () => {
    await lock();
    const erased = (await localKeys()).filter((name) => !name.startsWith(OUTLASTS_RESET));
    await browser.storage.local.remove(erased);
    // Deleting needs no opening, so it also clears a database that cannot be opened.
    await deleteDB('valise');
    forgetCaches();
    announceChange();
  });
}
