// The database's rows, read from a backup. A store with no reader here takes them as they are.

import { familyById } from '../../chains/registry.ts';
import type { Keyring } from '../../keys/vault/handles.ts';
import { invalid } from '../../model/errors.ts';
import {
  optional,
  readBytes,
  readCount,
  readLabel,
  readList,
  readObject,
  readString,
} from '../../model/fields.ts';
import { isIban } from '../../model/iban.ts';
import { refusal } from '../../model/refusal.ts';
import { readUrl } from '../../model/url.ts';
import { ERRORS } from '../../model/words/en/errors.ts';
import { RECORDS } from '../../model/words/en/records.ts';
import { render } from '../../model/words/template.ts';
import { readName } from '../../state/accounts/edit.ts';
import { publicSide } from '../../state/accounts/publish.ts';
import { BUILT_IN_NETWORKS } from '../../state/networks.ts';
import { readHost } from '../../state/sites/ethereum-choice.ts';
import { grantId } from '../../state/sites/grants.ts';
import { FAMILY } from '../payment-files/payer.ts';
import { ENTRY_STATES } from '../payment-files/store.ts';
import { readRelaySettings } from '../walletconnect/settings.ts';
import { say } from '../words.ts';

type Row = Record<string, unknown>;
/** Gives the row to store, or nothing for one that is left out. */
type RowReader = (row: Row, contents: Keyring) => object | undefined;

const MAX_DECIMALS = 255;

function requireStrings(row: Row, ...fields: string[]): void {
  for (const field of fields) readString(row[field], field);
}

function readUnit(value: unknown, field: string): void {
  const { symbol, decimals } = readObject(value, field);
  readString(symbol, 'symbol');
  if (readCount(decimals, 'decimals') > MAX_DECIMALS)
    throw invalid(field, say('backup.tooManyDecimals'));
}

function readBigint(value: unknown, field: string): void {
  if (typeof value !== 'bigint') throw invalid(field, say('backup.notInteger'));
}

function readAmount(value: unknown): void {
  readUnit(value, 'amount');
  readBigint(readObject(value, 'amount').value, 'amount');
}

const STORED_WORDS = { ...RECORDS, ...ERRORS };

/** A hole that the file leaves empty or fills wrongly must not break the screen that draws it. */
function readWords(value: unknown, field: string): void {
  // 0.1.0 stored the sentence itself.
  if (typeof value === 'string') return;
  const { key, args } = readObject(value, field);
  const holes = optional(args, field, readObject);
  try {
    render({ key: readString(key, field), args: holes }, STORED_WORDS);
  } catch {
    throw invalid(field, say('backup.badWords'));
  }
}

function readSummary(value: unknown): void {
  const { title, amount } = readObject(value, 'summary');
  readWords(title, 'title');
  optional(amount, 'amount', readAmount);
}

const READERS: Record<string, RowReader> = {
  accounts(row, { accounts }) {
    const order = accounts.findIndex(({ id }) => id === row.id);
    const account = accounts[order];
    const name = readName(readString(row.name, 'name'));
    const phraseNumber = optional(row.phraseNumber, 'phrase number', readCount);
    const isHidden = row.isHidden === true;
    return account && { ...publicSide(account, order), name, isHidden, phraseNumber };
  },

  networks(row) {
    // A built-in network's row holds only the person's changes.
    const whole = { ...BUILT_IN_NETWORKS.find(({ id }) => id === row.id), ...row };
    requireStrings(whole, 'id', 'name');
    familyById(readString(whole.family, 'family'));
    readUnit(whole.coin, 'coin');
    readList(whole.rpcUrls, 'RPC URL', readUrl);
    optional(whole.explorerTxUrl || undefined, 'explorer URL', readUrl);
    for (const bound of [whole.feeFloor, whole.tipFloor, whole.feeCeiling])
      optional(bound, 'fee floor', readBigint);
    return row;
  },

  grants(row, { accounts }) {
    const site = {
      origin: readString(row.origin, 'origin'),
      name: readLabel(row.name, 'name', 40),
    };
    const isWebOrigin = /^https?:/.test(site.origin) && URL.canParse(site.origin);
    if (!isWebOrigin || new URL(site.origin).origin !== site.origin || row.id !== grantId(site))
      throw refusal(say('backup.badOrigin'));
    requireStrings(row, 'networkId');
    const accountIds = readList(row.accountIds, 'accounts', readString).filter((id) =>
      accounts.some((account) => account.id === id && !('isWatchOnly' in account)),
    );
    return { ...row, accountIds };
  },

  tokens(row) {
    requireStrings(row, 'id', 'networkId', 'standard', 'address');
    readUnit(row, 'token');
    optional(row.tokenId, 'token id', readBigint);
    return row;
  },

  // An open one is followed again, by its signed bytes. In version 1, the pending ones were open.
  activity(row) {
    requireStrings(row, 'id', 'networkId', 'address', 'hash', 'status');
    if (!Number.isFinite(row.createdAt)) throw refusal(say('backup.badTime'));
    readSummary(row.summary);
    optional(row.reason, 'reason', readWords);
    optional(optional(row.problem, 'problem', readObject)?.words, 'problem', readWords);
    optional(row.fee, 'fee', readBigint);
    if (row.status !== 'pending' && !row.open) return row;
    requireStrings(row, 'raw', 'accountId');
    readBigint(row.nonce, 'nonce');
    return { ...row, open: [row.networkId, row.address] };
  },

  // The wallet that made the backup may have sent the rest since, so it can never be resumed.
  batches(row) {
    requireStrings(row, 'id', 'approvalId', 'networkId', 'accountId', 'address');
    readList(row.steps, 'steps', readObject);
    if (row.state === 'done' || row.state === 'stopped') return row;
    return {
      ...row,
      state: 'stopped',
      problem: say('batch.fromBackup'),
    };
  },

  contacts(row) {
    requireStrings(row, 'id', 'name', 'networkId');
    const family = familyById(readString(row.family, 'family'));
    if (row.iban !== undefined && !isIban(readString(row.iban, 'IBAN')))
      throw refusal(say('backup.badIban'));
    readList(row.accountIds ?? [], 'account ids', readString);
    return { ...row, address: family.readAddress(row.address, 'contact') };
  },

  currencies(row) {
    requireStrings(row, 'networkId', 'code', 'tokenId');
    return row;
  },

  ledger(row) {
    requireStrings(row, 'id', 'networkId', 'accountId', 'address');
    if (!Number.isFinite(row.createdAt)) throw refusal(say('backup.badTime'));
    if (!ENTRY_STATES.some((state) => state === row.state)) throw refusal(say('backup.badState'));
    for (const field of ['hash', 'missedWith']) optional(row[field], field, readString);
    if (typeof row.problem !== 'string') optional(row.problem, 'problem', readObject);
    for (const payment of readList(row.payments, 'payments', readObject)) {
      requireStrings(payment, 'token', 'id', 'amount', 'currency', 'date');
      familyById(FAMILY).readAddress(payment.creditor, 'creditor');
      readList(payment.reuses ?? [], 'reused ids', readString);
      for (const alias of readList(payment.aliases ?? [], 'aliases', readObject))
        requireStrings(alias, 'token', 'id');
    }
    if (row.state === 'paid' || row.state === 'failed') return { ...row, open: undefined };
    const open = readObject(row.open, 'transaction');
    for (const field of ['hash', 'raw']) readBytes(open[field], field);
    readBigint(open.nonce, 'nonce');
    readSummary(open.summary);
    return row;
  },

  received(row) {
    requireStrings(row, 'hash');
    optional(row.from, 'sender', readString);
    if (!Number.isFinite(row.createdAt)) throw refusal(say('backup.badTime'));
    readAmount(row.amount);
    return row;
  },

  scans(row) {
    for (const field of ['from', 'to']) readBigint(row[field], field);
    optional(row.clearedTo, 'cleared block', readBigint);
    readList(row.watched, 'tokens', readString);
    return row;
  },

  settings(row) {
    for (const text of Object.values(optional(row.pay, 'pay', readObject) ?? {}))
      readString(text, 'pay');
    // These hosts become match patterns.
    const hosts = optional(row.ethereum, 'sites', readObject)?.hosts ?? [];
    for (const { host } of readList(hosts, 'sites', readObject)) {
      if (readHost(readString(host, 'site')) !== host) throw refusal(say('backup.badHost'));
    }
    const relay = optional(row.walletConnect, 'relay', readObject);
    if (relay) {
      readRelaySettings({
        projectId: readString(relay.projectId, 'project id'),
        relayUrl: readString(relay.relayUrl, 'relay'),
      });
    }
    for (const field of ['accountId', 'networkId']) optional(row[field], field, readString);
    return row;
  },
};

export function readRow(store: string, value: unknown, contents: Keyring): unknown {
  if (!Object.hasOwn(READERS, store)) return value;
  return READERS[store]?.(readObject(value, `row of ${store}`), contents);
}
