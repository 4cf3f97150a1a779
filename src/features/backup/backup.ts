// Everything that the wallet stores, out to one file and back.
import type { IDBPDatabase } from 'idb';
import type { OpenedSecrets } from '../../keys/backup.ts';
import { readKeyring } from '../../keys/keyring.ts';
import type { Keyring } from '../../keys/vault/handles.ts';
import type { SealedVault } from '../../keys/vault/sealed.ts';
import { createVault, vaultKdf } from '../../keys/vault/vault.ts';
import { Code, CodedError, reasonOf } from '../../model/errors.ts';
import { optional, readCount, readList, readObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { database, forgetCaches } from '../../platform/storage/database.ts';
import { withLedgerLock, writeEntries } from '../payment-files/ledger.ts';
import { mendLedger } from '../payment-files/spare.ts';
import { type Entry, entriesAfter, lastRevision } from '../payment-files/store.ts';
import { say } from '../words.ts';
import { DAMAGED, type Envelope, NEWER, openBackup, readEnvelope, sealBackup } from './file.ts';
import {
  LONG_STORES,
  type LongStore,
  openPart,
  type Part,
  type Parts,
  planParts,
  readParts,
} from './parts.ts';
import { readRow } from './rows.ts';
import { checkAccounts } from './secrets.ts';

/** The vault goes in as its contents. Approvals belong to open pages, and caches fill again. */
const LEFT_OUT = [
  ...['vault', 'approvals', 'balances', 'allowances', 'failures', 'keepsakes'],
  // Two browsers in one WalletConnect session or payment would each answer, and each pay.
  ...['pairings', 'sessions', 'mail', 'relay', 'linkPayments'],
  // A payment run may have gone on since, so it can never be resumed: its ledger is what counts.
  ...['runs', 'runFiles', 'tasks'],
  // A restored wallet starts with metrics off, and pushes nowhere.
  'metrics',
];

/** By store. A row has a `key` only in a store that keeps its keys apart from its values. */
type Stores = Record<string, { key?: IDBValidKey; value: unknown }[]>;

interface Payload {
  contents: Keyring;
  stores: Stores;
  parts?: Parts;
}

const isLong = (name: string): boolean => LONG_STORES.some((long) => long === name);

/** Stores are taken by name from the database itself, so that a new one is never forgotten. */
async function openStores(): Promise<{ db: IDBPDatabase; names: string[] }> {
  const db = (await database()) as unknown as IDBPDatabase;
  return { db, names: [...db.objectStoreNames].filter((name) => !LEFT_OUT.includes(name)) };
}

async function readPayload({ beside: payload, keyring }: OpenedSecrets): Promise<Payload> {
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
  return { contents, stores, parts: optional(payload.parts, 'parts', readParts) };
}

/** Gives the envelope, which is the whole file unless it names parts. */
export async function createBackup(key: Uint8Array): Promise<string> {
  // This also makes the record key, so that every backup can open the spare of later payments.
  await mendLedger();
  const contents = await readKeyring();
  const parts = await planParts();
  const { db, names } = await openStores();
  // One transaction, so that the stores agree with each other.
  const transaction = db.transaction(names);
  const stores: Stores = {};
  for (const name of names) {
    const store = transaction.objectStore(name);
    const keys = store.keyPath === null ? await store.getAllKeys() : [];
    let values: unknown[] = [];
    if (!parts || !isLong(name)) values = await store.getAll();
    else if (name === 'activity') values = await store.index('open').getAll();
    stores[name] = values.map((value, at) => ({ key: keys[at], value }));
  }
  const payload = { databaseVersion: db.version, stores, parts };
  // A backup that would not restore must fail now, while the wallet is still here.
  await readPayload({ beside: payload, keyring: () => contents });
  return sealBackup(payload, key);
}

/** A ledger is never replaced, as the one that is here may know later payments. */
function mergeLedger({ ledger = [] }: Stores): Promise<Entry[]> {
  const entries = ledger.map(({ value }) => value as Entry);
  return writeEntries(entries, { isCopy: true });
}

const notStored = (): never => {
  throw refusal(say('backup.notStored'));
};

/** The other rows and the vault's main copy land together or not at all. */
async function writeStores({ stores, parts }: Payload, vault: SealedVault): Promise<void> {
  const { db, names: all } = await openStores();
  const names = all.filter((name) => name !== 'ledger');
  const transaction = db.transaction([...names, 'vault'], 'readwrite', { durability: 'strict' });
  const writes: Promise<unknown>[] = [transaction.done];
  try {
    for (const name of names) {
      const store = transaction.objectStore(name);
      if (!parts || !isLong(name)) writes.push(store.clear());
      for (const { key, value } of stores[name] ?? []) writes.push(store.put(value, key));
    }
    writes.push(transaction.objectStore('vault').put(vault, 'sealed'));
  } catch {
    // A row with no valid key throws at once, and would leave those before it to be committed.
    transaction.abort();
  }
  await Promise.all(writes).catch(notStored).finally(forgetCaches);
}

function refuseRows(error: unknown): never {
  if (!(error instanceof CodedError)) throw refusal(say('backup.refused'));
  if ([NEWER, DAMAGED].some(({ key }) => key === error.words?.key)) throw error;
  throw refusal(say('backup.refusedBecause', { reason: reasonOf(error) }));
}

async function readBackup(envelope: Envelope, key: Uint8Array): Promise<Payload> {
  return readPayload(await openBackup(envelope, key)).catch(refuseRows);
}

/** It checks the envelope too, before any part is stored. */
export async function partsOf(text: string, key: Uint8Array): Promise<Parts | undefined> {
  const envelope = readEnvelope(text);
  return envelope.version === 1 ? undefined : (await readBackup(envelope, key)).parts;
}

/** Gives the store that it is for. */
export async function checkPart(part: Part): Promise<LongStore> {
  return (await openPart(part).catch(refuseRows)).store;
}

/** Parts are stored before the vault, so that no wallet has half a history. */
async function assertNoWallet(): Promise<void> {
  if (await vaultKdf()) throw new CodedError(Code.unauthorized, say('vault.exists'));
}

/** Before the first part, and after a failure. The ledger forgets nothing. */
export async function clearParts(): Promise<void> {
  await assertNoWallet();
  const db = await database();
  for (const name of LONG_STORES) if (name !== 'ledger') await db.clear(name);
}

export async function restorePart(part: Part): Promise<void> {
  await assertNoWallet();
  const { store, rows } = await openPart(part);
  async function write(): Promise<unknown> {
    if (store === 'ledger') return writeEntries(rows as Entry[], { isCopy: true });
    const transaction = (await openStores()).db.transaction(store, 'readwrite', {
      durability: 'strict',
    });
    return Promise.all([transaction.done, ...rows.map(async (row) => transaction.store.put(row))]);
  }
  await write().catch(notStored);
}

const paymentsIn = (entries: Entry[]): number =>
  entries.reduce((count, { payments }) => count + payments.length, 0);

/** As `mergeBackup`, which must follow, as that brings the spare up to date. */
export async function mergePart(part: Part): Promise<number> {
  const { store, rows } = await openPart(part);
  if (store !== 'ledger') return 0;
  return paymentsIn(await withLedgerLock(() => writeEntries(rows as Entry[], { isCopy: true })));
}

/** The restored vault has the password that the backup was made with. */
export async function restoreBackup(text: string, key: Uint8Array): Promise<void> {
  const envelope = readEnvelope(text);
  const payload = await readBackup(envelope, key);
  const { contents, stores } = payload;
  await createVault(contents, key, envelope.kdf, async (vault) => {
    // First, so that there is never a wallet without its payments. No lock: there is no signer yet.
    await mergeLedger(stores);
    await writeStores(payload, vault);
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
  return paymentsIn(await entriesAfter(revision));
}
