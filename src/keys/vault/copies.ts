// The vault's two copies. IndexedDB is the authority; `storage.local`, which content scripts can
// write in Firefox, is used only when that copy is missing or damaged. Callers hold the vault lock.
import browser from 'webextension-polyfill';
import { Code, CodedError } from '../../model/errors.ts';
import { database, save } from '../../platform/storage/database.ts';
import { isSound, type SealedVault } from './sealed.ts';

interface Area {
  read(): Promise<unknown>;
  write(vault: SealedVault): Promise<void>;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    /** One entry, `sealed`. It is checked whenever it is read. */
    vault: { key: 'sealed'; value: unknown };
  }
}

const main: Area = {
  read: async () => (await database()).get('vault', 'sealed'),
  write: (vault) => save('vault', vault, { key: 'sealed' }),
};

const spare: Area = {
  read: async () => (await browser.storage.local.get('vault')).vault,
  write: (vault) => browser.storage.local.set({ vault }),
};

/** An area that fails may well hold a vault, so it never counts as empty. */
const UNREADABLE = Symbol('unreadable');

const read = (area: Area): Promise<unknown> => area.read().catch(() => UNREADABLE);

function holds(copy: unknown, vault: SealedVault): boolean {
  return isSound(copy) && copy.checksum === vault.checksum;
}

/** The vault, or nothing if there has never been one. Mends a copy that is missing or wrong. */
export async function loadVault(): Promise<SealedVault | undefined> {
  const [mainCopy, spareCopy] = await Promise.all([read(main), read(spare)]);
  // One sound copy opens the wallet, so a failed repair only waits for the next load.
  const mend = (area: Area, vault: SealedVault): Promise<void> => area.write(vault).catch(() => {});

  if (isSound(mainCopy)) {
    if (!holds(spareCopy, mainCopy)) await mend(spare, mainCopy);
    return mainCopy;
  }
  if (isSound(spareCopy)) {
    // A copy that could not be read just now may be sound, and newer.
    if (mainCopy !== UNREADABLE) await mend(main, spareCopy);
    return spareCopy;
  }
  if (mainCopy === undefined && spareCopy === undefined) return undefined;
  throw new CodedError(
    Code.internal,
    'Neither copy of the vault can be read. Restart the browser. If that does not help, ' +
      'reset Valise, then restore a backup or import your recovery phrase.',
  );
}

/** Resolves once both copies are written and read back. */
export async function storeVault(vault: SealedVault): Promise<void> {
  for (const area of [main, spare]) {
    const copy = await area.write(vault).then(
      () => read(area),
      () => UNREADABLE,
    );
    if (!holds(copy, vault)) {
      throw new CodedError(
        Code.internal,
        'The vault could not be saved. Free some disk space and try again.',
      );
    }
  }
}
