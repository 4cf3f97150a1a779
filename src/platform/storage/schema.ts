import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from 'idb';
import { addOutbox, type Upgrade } from './to-version-2.ts';

/** Each store's owner adds it here, with `declare module`, so that this file knows no feature. */
export interface Schema extends DBSchema {}

type Migration = (
  db: IDBPDatabase<Schema>,
  transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>,
) => void | Promise<void>;

/**
 * Entry n takes the database from version n to n + 1, all in one transaction. A released entry is
 * never edited: a new shape gets a new entry, and a test that opens data of the version before.
 */
export const MIGRATIONS: Migration[] = [
  (db) => {
    const byId = { keyPath: 'id' };
    db.createObjectStore('vault');
    db.createObjectStore('settings');
    db.createObjectStore('accounts', byId);
    db.createObjectStore('networks', byId);
    db.createObjectStore('linkPayments', byId);
    db.createObjectStore('contacts', byId);
    db.createObjectStore('grants', byId);
    db.createObjectStore('approvals', byId).createIndex('order', 'order');
    const activity = db.createObjectStore('activity', byId);
    activity.createIndex('status', 'status');
    activity.createIndex('history', ['networkId', 'address', 'createdAt']);
    db.createObjectStore('batches', byId).createIndex('state', 'state');
    db.createObjectStore('tokens', byId).createIndex('networkId', 'networkId');
    db.createObjectStore('balances', { keyPath: ['networkId', 'address'] });
    db.createObjectStore('received', { keyPath: 'key' });
    db.createObjectStore('scans', { keyPath: ['networkId', 'address'] });
    db.createObjectStore('allowances', { keyPath: ['networkId', 'address'] });
    db.createObjectStore('failures', byId);
    db.createObjectStore('pairings', byId);
    db.createObjectStore('sessions', byId);
    const mail = db.createObjectStore('mail', byId);
    mail.createIndex('state', 'state');
    mail.createIndex('keepUntil', 'keepUntil');
    db.createObjectStore('relay');
    db.createObjectStore('metrics');
    db.createObjectStore('currencies', { keyPath: ['networkId', 'code'] });
    const ledger = db.createObjectStore('ledger', byId);
    ledger.createIndex('state', 'state');
    ledger.createIndex('paymentIds', 'paymentIds', { multiEntry: true });
    ledger.createIndex('revision', 'revision');
    db.createObjectStore('runs', byId);
    db.createObjectStore('runFiles');
    db.createObjectStore('tasks');
  },
  async (db, transaction) => {
    const activity = transaction.objectStore('activity');
    // A record that lacks a part of the key is left out, so these hold only what moved an amount.
    const [payee, moved] = ['summary.counterparty', 'summary.amount.symbol'];
    activity.createIndex('payee', [payee, 'status', 'networkId', moved]);
    activity.createIndex('paidAt', ['createdAt', payee, moved]);
    db.createObjectStore('keepsakes');
    await addOutbox(db as unknown as IDBPDatabase, transaction as unknown as Upgrade);
  },
];
