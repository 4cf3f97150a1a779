import type { Received } from '../../../features/history/store.ts';
import { toDecimal } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import type { Activity } from '../../../pipeline/outbox/store.ts';
import { timeOf } from '../../../pipeline/outbox/store.ts';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

const COLUMNS = [
  'Time',
  'Network',
  'Account',
  'Direction',
  'Status',
  'Description',
  'Counterparty',
  'Amount',
  'Symbol',
  'Token',
  'Token id',
  'Fee',
  'Fee symbol',
  'Site',
  'Block',
  'Hash',
] as const;

type Line = Partial<Record<(typeof COLUMNS)[number], string | bigint>>;

/**
 * A spreadsheet runs a cell that starts with = + - or @, so an apostrophe goes before those. It does
 * after a comma or semicolon too, where a reader with another separator would start a cell.
 */
export function csvCell(text: string): string {
  const inert = visible(text).replace(/(?<=^|[,;])(?=[\s"]*[=+\-@＝＋－＠])/g, "'");
  return `"${inert.replaceAll('"', '""')}"`;
}

/** RFC 4180. The byte-order mark tells Excel that it is UTF-8. */
export function csvText(rows: (readonly string[])[]): string {
  return `\ufeff${rows.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('')}`;
}

function lineOf(entry: Activity | Received, { coin, spelling }: Network): Line {
  const isSent = 'summary' in entry;
  const amount = isSent ? entry.summary.amount : entry.amount;
  const counterparty = isSent ? entry.summary.counterparty : entry.from;
  const common: Line = {
    Time: new Date(timeOf(entry)).toJSON(),
    Direction: isSent && (amount?.value ?? 0n) <= 0n ? 'out' : 'in',
    Counterparty: counterparty && spellAddress(counterparty, spelling),
    // Unsigned, as a leading minus would have to be escaped, and then be no number.
    Amount: amount && toDecimal(amount.value, amount.decimals).replace('-', ''),
    Symbol: amount?.symbol,
    Block: entry.block,
    Hash: entry.hash,
  };
  if (!isSent)
    return {
      ...common,
      Status: 'confirmed',
      Description: t('history.received'),
      Token: entry.token,
      'Token id': entry.tokenId,
    };
  const fee =
    entry.fee === undefined
      ? {}
      : { Fee: toDecimal(entry.fee, coin.decimals), 'Fee symbol': coin.symbol };
  return {
    ...common,
    ...fee,
    Status: entry.status,
    Description: textOf(entry.summary.title),
    Site: entry.origin ?? (entry.peer && `WalletConnect: ${entry.peer}`),
  };
}

/** Oldest first. */
export function activityCsv(
  entries: (Activity | Received)[],
  network: Network,
  address: string,
): string {
  const shared: Line = { Network: network.name, Account: spellAddress(address, network.spelling) };
  const rows = entries
    .toSorted((a, b) => a.createdAt - b.createdAt)
    .map((entry) => {
      const line = { ...shared, ...lineOf(entry, network) };
      return COLUMNS.map((column) => `${line[column] ?? ''}`);
    });
  return csvText([COLUMNS, ...rows]);
}
