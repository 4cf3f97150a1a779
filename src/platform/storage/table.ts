import type { StoreValue } from 'idb';
import { cached } from '../cached.ts';
import { database, onStale, remove, save } from './database.ts';
import type { Schema } from './schema.ts';

type SmallStore = 'accounts' | 'networks' | 'grants' | 'pairings' | 'sessions';

export interface Table<Row> {
  all(): Promise<Row[]>;
  byId(): Promise<ReadonlyMap<string, Row>>;
  get(id: string): Promise<Row | undefined>;
  put(row: Row): Promise<void>;
  delete(id: string): Promise<void>;
}

/** A small store that every request reads. The worker is its only writer, so it may be cached. */
export function cachedTable<Name extends SmallStore>(name: Name): Table<StoreValue<Schema, Name>> {
  type Row = StoreValue<Schema, Name>;
  const rows = cached(async (): Promise<Map<string, Row>> => {
    const stored: Row[] = await (await database()).getAll(name);
    return new Map(stored.map((row) => [(row as { id: string }).id, row]));
  });
  onStale(rows.forget);

  return {
    all: async () => [...(await rows.get()).values()],
    byId: rows.get,
    get: async (id) => (await rows.get()).get(id),
    put: (row) => save(name, row).finally(rows.forget),
    delete: (id) => remove<SmallStore>(name, id).finally(rows.forget),
  };
}
