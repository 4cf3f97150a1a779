// The part of the idb package that the outbox uses, in memory and with no timer. A transaction
// that has begun is carried out whole, as a browser's is or is not.

import { never } from './time.ts';

const rankOf = (key) => (Array.isArray(key) ? 2 : Number(typeof key === 'string'));

function compare(a, b): number {
  if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
  if (!Array.isArray(a)) return Number(a > b) - Number(a < b);
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compare(a[at], b[at]);
    if (order) return order;
  }
  return a.length - b.length;
}

class Range {
  lower;
  upper;
  constructor(lower, upper?) {
    Object.assign(this, { lower, upper });
  }
}
export const IDBKeyRange = {
  bound: (lower, upper) => new Range(lower, upper),
  lowerBound: (lower) => new Range(lower),
};

function matches(key, query) {
  if (query === undefined || query === null) return true;
  if (!(query instanceof Range)) return compare(key, query) === 0;
  const { lower, upper } = query;
  return compare(key, lower) >= 0 && (upper === undefined || compare(key, upper) <= 0);
}

function keyIn(value, path) {
  if (!Array.isArray(path)) return path.split('.').reduce((part, name) => part?.[name], value);
  const parts = path.map((part) => keyIn(value, part));
  return parts.includes(undefined) ? undefined : parts;
}

/** Several times quicker than `structuredClone`, for the plain data that is stored. */
function copy(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Uint8Array) return value.slice();
  const made = {};
  for (const name in value) made[name] = copy(value[name]);
  return made;
}

/** What a store and an index have in common. `find` gives the rows in the order of their keys. */
function readerOf(find) {
  async function openCursor(query, direction = 'next') {
    let rows = find(query);
    if (direction === 'prev') rows.reverse();
    if (direction === 'nextunique')
      rows = rows.filter(({ key }, at) => at === 0 || compare(key, rows[at - 1].key));
    const cursorAt = (at: number) =>
      rows[at] && {
        key: rows[at].key,
        get value() {
          return copy(rows[at].value);
        },
        continue: async () => cursorAt(at + 1),
        advance: async (count) => cursorAt(at + count),
      };
    return cursorAt(0);
  }
  return {
    get: async (query) => copy(find(query)[0]?.value),
    getKey: async (query) => find(query)[0]?.id,
    getAll: async (query) => find(query).map(({ value }) => copy(value)),
    getAllKeys: async (query) => find(query).map(({ id }) => id),
    count: async (query) => find(query).length,
    openCursor,
    openKeyCursor: openCursor,
  };
}

function createStore(keyPath, onPut) {
  let rows = [];
  const indexes = {};
  const without = (query) => rows.filter(({ key }) => !matches(key, query));
  return {
    ...readerOf((query) => rows.filter(({ key }) => matches(key, query))),
    values: () => rows.map(({ value }) => value),
    async put(value, id = keyIn(value, keyPath)) {
      onPut(value, rows.find(({ key }) => matches(key, id))?.value);
      rows = [...without(id), { id, key: id, value: copy(value) }];
      rows.sort((a, b) => compare(a.key, b.key));
    },
    async delete(query) {
      rows = without(query);
    },
    createIndex(name, path, { multiEntry = false } = {}) {
      indexes[name] = readerOf((query) => {
        const found = [];
        for (const row of rows) {
          const keys = keyIn(row.value, path);
          for (const key of multiEntry ? (keys ?? []) : [keys])
            if (key !== undefined && matches(key, query)) found.push({ ...row, key });
        }
        return found.sort((a, b) => compare(a.key, b.key));
      });
    },
    index: (name) => indexes[name],
  };
}

/** Whatever is asked of it, nothing comes. */
const DEAD = new Proxy({}, { get: (_, name) => () => (name === 'index' ? DEAD : never()) });

/** `onPut(store, value, before)` sees each write. */
export function createDisk(onPut) {
  const stores = {};
  const schema = {
    createObjectStore(name, { keyPath } = {}) {
      stores[name] = createStore(keyPath, (value, before) => onPut(name, value, before));
      return stores[name];
    },
    objectStore: (name) => stores[name],
  };
  let upgraded;

  /** The package as one worker sees it. `lives(isWrite)` is asked before each transaction. */
  function connect(lives: (isWrite: boolean) => boolean) {
    function transaction(names, mode?) {
      if (!lives(Boolean(mode))) return { store: DEAD, objectStore: () => DEAD, done: never() };
      return { store: stores[names], objectStore: schema.objectStore };
    }
    const db = { transaction, delete: (name, key) => transaction(name, 'write').store.delete(key) };
    for (const read of ['get', 'getKey', 'getAll', 'getAllKeys', 'count']) {
      db[read] = (name, query) => transaction(name).store[read](query);
      db[`${read}FromIndex`] = (name, index, query) =>
        transaction(name).store.index(index)[read](query);
    }
    return {
      async openDB(_name, version, { upgrade }) {
        upgraded ??= upgrade(schema, 0, version, schema);
        await upgraded;
        return db;
      },
    };
  }
  return { connect, rowsOf: (name: string) => stores[name].values() };
}
