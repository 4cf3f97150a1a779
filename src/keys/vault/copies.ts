// The vault's two copies. IndexedDB is the authority; `storage.local`, which content scripts can
// write in Firefox, is used only when that copy is missing or damaged. Callers hold the vault lock.

import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import { database, save } from '../../platform/storage/database.ts';
import { local } from '../../platform/storage/local.ts';
import { isSound, type SealedVault } from './sealed.ts';

interface Area {
  read(): Promise<unknown>;
  write(vault: SealedVault): Promise<void>;
  remove(): Promise<void>;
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
  remove: async () => (await database()).delete('vault', 'sealed'),
};

const spare: Area = {
  read: () => local.get('vault'),
  write: (vault) => local.set('vault', vault),
  remove: () => local.remove('vault'),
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
  throw new CodedError(Code.internal, say('vault.unreadable'));
}

const notSaved = (): Error => new CodedError(Code.internal, say('vault.notSaved'));

/** Resolves once each copy is written and read back. If one is not, the writes are undone. */
async function writeAll(
  areas: Area[],
  vault: SealedVault,
  undo: (area: Area) => Promise<void>,
): Promise<void> {
  for (const [at, area] of areas.entries()) {
    const copy = await area.write(vault).then(
      () => read(area),
      () => UNREADABLE,
    );
    if (holds(copy, vault)) continue;
    for (const touched of areas.slice(0, at + 1).reverse()) await undo(touched).catch(() => {});
    throw notSaved();
  }
}

/** The main copy goes first, as a lone spare would count as a wallet that has lost its records. */
export function storeFirstVault(vault: SealedVault): Promise<void> {
  return writeAll([main, spare], vault, (area) => area.remove());
}

/** The main copy goes last, so that its one write decides: until then, the next load undoes the spare. */
export async function replaceVault(previous: SealedVault, vault: SealedVault): Promise<void> {
  // `previous` may be the spare, and a main copy that could not be read may be newer.
  if (!holds(await read(main), previous)) throw notSaved();
  await writeAll([spare, main], vault, (area) => area.write(previous));
}
