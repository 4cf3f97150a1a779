import {
  deleteDB,
  type IDBPDatabase,
  openDB,
  type StoreKey,
  type StoreNames,
  type StoreValue,
} from 'idb';
import { cached } from '../cached.ts';
import { announceChange } from '../changes.ts';
import { MIGRATIONS, type Schema } from './schema.ts';

const caches: (() => void)[] = [];

/** Registers a cache of stored data, to be dropped when someone else changes what is stored. */
export function onStale(forget: () => void): void {
  caches.push(forget);
}

export function forgetCaches(): void {
  for (const forget of caches) forget();
}

function reset(): void {
  connection.forget();
  forgetCaches();
}

const connection = cached(
  (): Promise<IDBPDatabase<Schema>> =>
    openDB<Schema>('valise', MIGRATIONS.length, {
      async upgrade(db, from, _to, transaction) {
        try {
          for (const migrate of MIGRATIONS.slice(from)) await migrate(db, transaction);
        } catch {
          // Aborting fails the opening and leaves the old data as it was.
          transaction.abort();
        }
      },
      blocking(_current, _blocked, event) {
        (event.target as IDBDatabase).close();
        reset();
      },
      terminated: reset,
    }),
);

export const database = connection.get;

interface SaveOptions<Name extends StoreNames<Schema>> {
  key?: StoreKey<Schema, Name>;
  /** Skips the wait for the disk, for data that a power cut may take without harm. */
  relaxed?: boolean;
}

export async function save<Name extends StoreNames<Schema>>(
  store: Name,
  value: StoreValue<Schema, Name>,
  { key, relaxed }: SaveOptions<Name> = {},
): Promise<void> {
  const durability = relaxed ? 'relaxed' : 'strict';
  const transaction = (await database()).transaction(store, 'readwrite', { durability });
  await Promise.all([transaction.store.put(value, key), transaction.done]);
  announceChange();
}

export async function remove<Name extends StoreNames<Schema>>(
  store: Name,
  key: StoreKey<Schema, Name>,
): Promise<void> {
  await (await database()).delete(store, key);
  announceChange();
}

/** Deleting needs no opening, so it also clears a database that cannot be opened. */
export async function deleteDatabase(): Promise<void> {
  await deleteDB('valise');
  forgetCaches();
}
