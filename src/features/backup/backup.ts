// Everything that the wallet stores, out to one file and back.
import type { IDBPDatabase } from 'idb';
import type { OpenedSecrets } from '../../keys/backup.ts';
import { readKeyring } from '../../keys/keyring.ts';
import type { Keyring } from '../../keys/vault/handles.ts';
import type { SealedVault } from '../../keys/vault/sealed.ts';
import { createVault } from '../../keys/vault/vault.ts';
import { CodedError, reasonOf } from '../../model/errors.ts';
import { readCount, readList, readObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { database, forgetCaches } from '../../platform/storage/database.ts';
import { withLedgerLock, writeEntries } from '../payment-files/ledger.ts';
import { mendLedger } from '../payment-files/spare.ts';
import { type Entry, entriesAfter, lastRevision } from '../payment-files/store.ts';
import { say } from '../words.ts';
import { type Envelope, NEWER, openBackup, readEnvelope, sealBackup } from './file.ts';
import { readRow } from './rows.ts';
import { checkAccounts } from './secrets.ts';

/** The vault goes in as its contents. Approvals belong to open pages, and caches fill again. */
const LEFT_OUT = [
  ...['vault', 'approvals', 'balances', 'allowances', 'failures'],
  // Two browsers in one WalletConnect session or payment would each answer, and each pay.
  ...['pairings', 'sessions', 'mail', 'relay', 'linkPayments'],
  // A payment run may have gone on since, so it can never be resumed: its ledger is what counts.
  ...['runs', 'runFiles', 'tasks'],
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

async function readPayload({
  beside: payload,
  keyring,
}: OpenedSecrets): Promise<{ contents: Keyring; stores: Stores }> {
  const { db, names } = await openStores();
  const stored = Object.entries(readObject(payload.stores, 'stores'));
  if (
    readCount(payload.databaseVersion, 'version') > db.version ||
    stored.some(([name]) => !db.objectStoreNames.contains(name))
  ) {
    throw refusal(NEWER);
  }
  const contents = await checkAccounts(keyring());
  const stores: Stores = {};
  for (const [name, rows] of stored.filter(([name]) => names.includes(name))) {
    stores[name] = readList(rows, name, readObject)
      .map((row) => ({ key: row.key as IDBValidKey, value: readRow(name, row.value, contents) }))
      .filter((row) => row.value !== undefined);
  }
  return { contents, stores };
}

export async function createBackup(key: Uint8Array): Promise<string> {
  // This also makes the record key, so that every backup can open the spare of later payments.
  await mendLedger();
  const contents = await readKeyring();
  const { db, names } = await openStores();
  // One transaction, so that the stores agree with each other.
  const transaction = db.transaction(names);
  const stores: Stores = {};
  for (const name of names) {
    const store = transaction.objectStore(name);
    const keys = store.keyPath === null ? await store.getAllKeys() : [];
    stores[name] = (await store.getAll()).map((value, at) => ({ key: keys[at], value }));
  }
  const payload = { databaseVersion: db.version, stores };
  // A backup that would not restore must fail now, while the wallet is still here.
  await readPayload({ beside: payload, keyring: () => contents });
  return sealBackup(payload, key);
}

/** A ledger is never replaced, as the one that is here may know later payments. */
function mergeLedger({ ledger = [] }: Stores): Promise<Entry[]> {
  const entries = ledger.map(({ value }) => value as Entry);
  return writeEntries(entries, { isCopy: true });
}

/** The other rows and the vault's main copy land together or not at all. */
async function writeStores(stores: Stores, vault: SealedVault): Promise<void> {
  const { db, names: all } = await openStores();
  const names = all.filter((name) => name !== 'ledger');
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
      throw refusal(say('backup.notStored'));
    })
    .finally(forgetCaches);
}

async function readBackup(envelope: Envelope, key: Uint8Array): ReturnType<typeof readPayload> {
  return readPayload(await openBackup(envelope, key)).catch((error) => {
    if (!(error instanceof CodedError)) throw refusal(say('backup.refused'));
    if (error.words?.key === NEWER.key) throw error;
    throw refusal(say('backup.refusedBecause', { reason: reasonOf(error) }));
  });
}

/** The restored vault has the password that the backup was made with. */
export async function restoreBackup(text: string, key: Uint8Array): Promise<void> {
  const envelope = readEnvelope(text);
  const { contents, stores } = await readBackup(envelope, key);
  await createVault(contents, key, envelope.kdf, async (vault) => {
    // First, so that there is never a wallet without its payments. No lock: there is no signer yet.
    await mergeLedger(stores);
    await writeStores(stores, vault);
  });
  if (contents.recordKey) await mendLedger();
}

/** Takes only the ledger into a wallet that exists. Counts the payments that it gains news of. */
export async function mergeBackup(text: string, key: Uint8Array): Promise<number> {
  const { contents, stores } = await readBackup(readEnvelope(text), key);
  await mendLedger();
  const revision = await lastRevision();
  await withLedgerLock(() => mergeLedger(stores));
  await mendLedger(contents.recordKey);
  return (await entriesAfter(revision)).reduce((count, { payments }) => count + payments.length, 0);
}
