// All that a wallet has stored, as JSON that can be searched, kept, and put into another browser.
// It describes the database's shape too, so that putting it back owes nothing to today's migrations.
import type { Page } from 'puppeteer-core';

/** `page` is one of the extension's. */
export function readStored(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((give) => request.addEventListener('success', () => give(request.result)));
    const db = await done(indexedDB.open('valise'));
    const transaction = db.transaction([...db.objectStoreNames]);
    const stores = {};
    for (const name of db.objectStoreNames) {
      const store = transaction.objectStore(name);
      const indexes = [...store.indexNames]
        .map((index) => store.index(index))
        .map(({ name, keyPath, unique, multiEntry }) => ({ name, keyPath, unique, multiEntry }));
      const keys = store.keyPath === null ? await done(store.getAllKeys()) : undefined;
      stores[name] = { keyPath: store.keyPath, indexes, keys, rows: await done(store.getAll()) };
    }
    db.close();
    const whole = { version: db.version, stores, local: await chrome.storage.local.get() };
    const tag = (_key, value) => {
      if (typeof value === 'bigint') return { $bigint: `${value}` };
      if (value instanceof Uint8Array) return { $bytes: value.toHex() };
      if (value instanceof Map) return { $map: [...value] };
      if (value && typeof value === 'object' && !/Object|Array/.test(value.constructor.name))
        throw new Error(`A stored ${value.constructor.name} has no JSON form here.`);
      return value;
    };
    return `${JSON.stringify(whole, tag, 1)}\n`;
  });
}

/** Replaces what is stored, as the release that wrote `json` left it. Restart the browser next. */
export function writeStored(page: Page, json: string) {
  return page.evaluate(async (text) => {
    const { version, stores, local } = JSON.parse(text, (_key, value) => {
      if (value?.$bigint !== undefined) return BigInt(value.$bigint);
      if (value?.$map) return new Map(value.$map);
      return value?.$bytes === undefined ? value : Uint8Array.fromHex(value.$bytes);
    });
    // Asked for together, so that the worker cannot open a database in between.
    indexedDB.deleteDatabase('valise');
    const opening = indexedDB.open('valise', version);
    opening.onupgradeneeded = () => {
      for (const [name, { keyPath, indexes, keys, rows }] of Object.entries(stores)) {
        const store = opening.result.createObjectStore(name, { keyPath });
        for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
        for (const [at, row] of rows.entries()) store.put(row, keys?.[at]);
      }
    };
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }));
    opening.result.close();
    await chrome.storage.local.set(local);
  }, json);
}
