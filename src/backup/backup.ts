// Everything that the wallet stores, out to one file and back.
import type { IDBPDatabase } from 'idb';
import { CodedError } from '../lib/errors.ts';
import { readList, readObject } from '../lib/fields.ts';
import { refusal } from '../lib/refusal.ts';
import { database, forgetCaches } from '../storage/database.ts';
import { CONTENTS_VERSION, migrateContents, type VaultContents } from '../vault/contents.ts';
import { openWithPassword } from '../vault/password.ts';
import type { SealedVault } from '../vault/sealed.ts';
import { createVault } from '../vault/vault.ts';
import { NEWER, openBackup, readEnvelope, sealBackup } from './file.ts';
import { readRow } from './rows.ts';
import { readCount, readSecrets } from './secrets.ts';

/** The vault goes in as its contents. Approvals belong to open pages, and caches fill again. */
const LEFT_OUT = [
  ...['vault', 'approvals', 'balances', 'allowances', 'failures'],
  // Two browsers in one WalletConnect session or payment would each answer, and each pay.
  ...['pairings', 'sessions', 'mail', 'relay', 'linkPayments'],
  // A restored wallet starts with metrics off, and pushes nowhere.
  'metrics',
];

/** By store. A row has a `key` only in a store that keeps its keys apart from its values. */
type Stores = Record<string, { key?: IDBValidKey; value: unknown }[]>;

/** Stores are taken by name from the database itself, so that a new one is never forgotten. */
async function openStores(): Promise<{ db: IDBPDatabase; names: string[] }> {
  const db = (await database()) as unknown as IDBPDatabase;
  return { db, names: [...db.objectStoreNames].filter((name) => !LEFT_OUT.includes(name)) };
}

async function readPayload(value: unknown): Promise<{ contents: VaultContents; stores: Stores }> {
  const { db, names } = await openStores();
  const payload = readObject(value, 'backup');
  const stored = Object.entries(readObject(payload.stores, 'stores'));
  const contentsVersion = readCount(payload.contentsVersion, 'version');
  if (
    contentsVersion > CONTENTS_VERSION ||
    readCount(payload.databaseVersion, 'version') > db.version ||
    stored.some(([name]) => !db.objectStoreNames.contains(name))
  ) {
    throw refusal(NEWER);
  }
  const contents = await readSecrets(migrateContents(payload.contents, contentsVersion));
  const stores: Stores = {};
  for (const [name, rows] of stored.filter(([name]) => names.includes(name))) {
    stores[name] = readList(rows, name, readObject)
      .map((row) => ({ key: row.key as IDBValidKey, value: readRow(name, row.value, contents) }))
      .filter((row) => row.value !== undefined);
  }
  return { contents, stores };
}

export async function createBackup(key: Uint8Array): Promise<string> {
  const { contents, kdf } = await openWithPassword(key);
  const { db, names } = await openStores();
  // One transaction, so that the stores agree with each other.
  const transaction = db.transaction(names);
  const stores: Stores = {};
  for (const name of names) {
    const store = transaction.objectStore(name);
    const keys = store.keyPath === null ? await store.getAllKeys() : [];
    stores[name] = (await store.getAll()).map((value, at) => ({ key: keys[at], value }));
  }
  const payload = {
    contentsVersion: CONTENTS_VERSION,
    databaseVersion: db.version,
    contents,
    stores,
  };
  // A backup that would not restore must fail now, while the wallet is still here.
  await readPayload(payload);
  return sealBackup(payload, key, kdf);
}

/** The rows and the vault's main copy land together or not at all. */
async function writeStores(stores: Stores, vault: SealedVault): Promise<void> {
  const { db, names } = await openStores();
  const transaction = db.transaction([...names, 'vault'], 'readwrite', { durability: 'strict' });
  const writes: Promise<unknown>[] = [transaction.done];
  try {
    for (const name of names) {
      const store = transaction.objectStore(name);
      writes.push(store.clear());
      for (const { key, value } of stores[name] ?? []) writes.push(store.put(value, key));
    }
    writes.push(transaction.objectStore('vault').put(vault, 'sealed'));
  } catch {
    // A row with no valid key throws at once, and would leave those before it to be committed.
    transaction.abort();
  }
  await Promise.all(writes)
    .catch(() => {
      throw refusal('The backup could not be stored. Check the disk space, or use another copy.');
    })
    .finally(forgetCaches);
}

/** The restored vault has the password that the backup was made with. */
export async function restoreBackup(text: string, key: Uint8Array): Promise<void> {
  const envelope = readEnvelope(text);
  const { contents, stores } = await readPayload(await openBackup(envelope, key)).catch((error) => {
    if (error instanceof CodedError && error.message === NEWER) throw error;
    const cause = error instanceof CodedError ? ` ${error.message}` : '';
    throw refusal(`This backup holds something that Valise refuses. Nothing was restored.${cause}`);
  });
  await createVault(contents, key, envelope.kdf, (vault) => writeStores(stores, vault));
}
