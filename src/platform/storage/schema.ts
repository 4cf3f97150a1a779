import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from 'idb';
import type { AllowanceSearch } from '../../features/allowances/store.ts';
import type { Payment } from '../../features/merchant/store.ts';
import type { MetricsEntries } from '../../features/metrics/store.ts';
import type { Currency } from '../../features/payment-files/payer.ts';
import type { Run, RunFile, StoredEntry, Task } from '../../features/payment-files/store.ts';
import type { Mail, Pairing, Session } from '../../features/walletconnect/store.ts';
import type { StoredNetwork } from '../../model/network.ts';
import type { Approval } from '../../pipeline/approvals/approval.ts';
import type { Activity, Batch, Failure, Received, Scan } from '../../pipeline/outbox/store.ts';
import type { Account } from '../../state/accounts/store.ts';
import type { Contact } from '../../state/contacts.ts';
import type { Grant } from '../../state/sites/grants.ts';
import type { Balances, Token } from '../../state/tokens.ts';
import type { Settings } from './settings.ts';

export interface Schema extends DBSchema {
  /** One entry, `sealed`. It is checked whenever it is read. */
  vault: { key: 'sealed'; value: unknown };
  settings: { key: 'all'; value: Settings };
  accounts: { key: string; value: Account };
  networks: { key: string; value: StoredNetwork };
  linkPayments: { key: string; value: Payment };
  contacts: { key: string; value: Contact };
  grants: { key: string; value: Grant };
  approvals: { key: string; value: Approval; indexes: { order: number } };
  activity: {
    key: string;
    value: Activity;
    indexes: { status: string; history: [string, string, number] };
  };
  batches: { key: string; value: Batch; indexes: { state: string } };
  tokens: { key: string; value: Token; indexes: { networkId: string } };
  balances: { key: [string, string]; value: Balances };
  received: { key: Received['key']; value: Received };
  scans: { key: [string, string]; value: Scan };
  allowances: { key: [string, string]; value: AllowanceSearch };
  failures: { key: string; value: Failure };
  pairings: { key: string; value: Pairing };
  sessions: { key: string; value: Session };
  mail: { key: string; value: Mail; indexes: { state: string; keepUntil: number } };
  /** One entry: the encrypted key that names our mailbox at the WalletConnect relay. */
  relay: { key: string; value: string };
  metrics: { key: keyof MetricsEntries; value: MetricsEntries[keyof MetricsEntries] };
  currencies: { key: [string, string]; value: Currency };
  ledger: {
    key: string;
    value: StoredEntry;
    indexes: { state: string; paymentIds: string; revision: number };
  };
  runs: { key: string; value: Run };
  runFiles: { key: string; value: RunFile };
  tasks: { key: [runId: string, place: number]; value: Task };
}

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
];
