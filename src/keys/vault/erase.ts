import { announceChange } from '../../platform/changes.ts';
import { deleteDatabase } from '../../platform/storage/database.ts';
import { local, localKeys } from '../../platform/storage/local.ts';
import { lock } from './lock.ts';
import { withVaultLock } from './vault.ts';

/** Starts the name of a boxed item that a reset leaves. Its key goes, and is then only in backups. */
export const OUTLASTS_RESET = 'kept ';

/**
 * Erases both storage areas. The spare goes first: if the worker stops in between, the wallet is
 * still whole, rather than brought back from the spare without its names and history.
 */
export function eraseStorage(): Promise<void> {
  return withVaultLock(async () => {
    await lock();
    const erased = (await localKeys()).filter((name) => !name.startsWith(OUTLASTS_RESET));
    await local.remove(erased);
    await deleteDatabase();
    announceChange();
  });
}
