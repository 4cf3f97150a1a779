// fake-indexeddb for a script that may be stopped at any moment. As in a browser, what it had not
// committed is then rolled back, and it hears nothing more.
import * as fake from 'fake-indexeddb';
import type { Realm } from './realm.ts';

const CLASSES = Object.entries(fake).filter(([name]) => name.startsWith('IDB'));
const orphans = new WeakSet();

const { dispatchEvent } = fake.IDBRequest.prototype;
fake.IDBRequest.prototype.dispatchEvent = function (event) {
  return event.eventPath.some((above) => orphans.has(above)) || dispatchEvent.call(this, event);
};

function rollBack(transaction) {
  try {
    transaction.abort();
  } catch {
    // It has been committed.
  }
}

function orphan(transaction) {
  orphans.add(transaction);
  // The library starts the next transaction from this one's last event.
  transaction.dispatchEvent = transaction.db._rawDatabase.processTransactions;
}

function watch(db, realm: Realm) {
  const open = new Set();
  db.transaction = (stores, mode, options) => {
    if (mode === 'readwrite') realm.beforeEffect(`write ${stores}`);
    const transaction = fake.IDBDatabase.prototype.transaction.call(db, stores, mode, options);
    if (realm.isOver) {
      orphan(transaction);
      // Later, so that the requests which follow do not throw.
      setImmediate(rollBack, transaction);
    }
    open.add(transaction);
    for (const end of ['complete', 'abort'])
      transaction.addEventListener(end, () => open.delete(transaction));
    return transaction;
  };
  realm.onEnd(() => {
    for (const transaction of open) {
      orphan(transaction);
      rollBack(transaction);
    }
    db.dispatchEvent = ({ type }) => type === 'versionchange' && db.close();
  });
}

export function databaseGlobals(factory: IDBFactory, realm: Realm) {
  const indexedDB = {
    open(...args) {
      const request = factory.open(...args);
      request.addEventListener('success', () => watch(request.result, realm));
      return request;
    },
    deleteDatabase: (name) => factory.deleteDatabase(name),
  };
  return { ...Object.fromEntries(CLASSES), indexedDB };
}
