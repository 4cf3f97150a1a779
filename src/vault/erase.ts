import { deleteDB } from 'idb';
import browser from 'webextension-polyfill';
import { forgetCaches } from '../storage/database.ts';
import { announceChange } from '../transport/changes.ts';
import { lock } from './lock.ts';
import { withVaultLock } from './vault.ts';

/**
 * Erases both storage areas. The spare goes first: if the worker stops in between, the wallet is
 * still whole, rather than brought back from the spare without its names and history.
 */
export function eraseStorage(): Promise<void> {
  return withVaultLock(async () => {
    await lock();
    await browser.storage.local.clear();
    // Deleting needs no opening, so it also clears a database that cannot be opened.
    await deleteDB('valise');
    forgetCaches();
    announceChange();
  });
}
