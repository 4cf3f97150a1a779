// What a transaction does, as far as its own fields tell.

import { formatAmount } from '../../lib/amount.ts';
import { notice, type Review, type Row, rawJson, type Warning } from '../../lib/review.ts';
import type { Network } from '../../networks/network.ts';
import type { Signer, Summary } from '../family.ts';
import { readSystemCall } from './platon-system.ts';
import { readTokenTransfer, type TokenTransfer } from './token-transfer.ts';
import type { Transaction } from './transaction.ts';

interface Description {
  /** Completes "wants to …". */
  does: string;
  summary: Summary;
  spent: bigint;
  rows: Row[];
  warnings: Warning[];
}

const UNREAD_CALL =
  'Valise does not read what this call does. It may move tokens, or let others move them.';

const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

function spellingWarnings({ toPrefix }: Transaction, network: Network): Warning[] {
  if (!toPrefix || toPrefix === '0x' || toPrefix === network.spelling?.prefix) return [];
  return [
    notice(
      `The recipient was written as ${toPrefix}…, which belongs to another network. This goes out on ${network.name}.`,
    ),
  ];
}

function describeTokenTransfer({ token, to, amount }: TokenTransfer): Description {
  const { tokenId, decimals, address } = token;
  const symbol = tokenId === undefined ? token.symbol : `${token.symbol} #${tokenId}`;
  return {
    // A token's name is its maker's choice, and stays out of the headline.
    does: tokenId === undefined ? 'send a token' : 'send an NFT',
    summary: { title: 'Sent', counterparty: to, amount: { symbol, decimals, value: -amount } },
    spent: 0n,
    rows: [
      { label: 'To', address: to },
      { label: 'Token contract', address },
    ],
    warnings: [],
  };
}

export function describe(
  transaction: Transaction,
  { network, address, tokens = [] }: Signer,
): Description {
  const { to, value, data } = transaction;
  const transfer = value === 0n && readTokenTransfer(transaction, address, tokens);
  if (transfer) return describeTokenTransfer(transfer);
  const { coin } = network;
  const system = network.traits?.includes('platon-system-contracts')
    ? readSystemCall(to, data, coin)
    : undefined;
  const spent = value + (system?.spent ?? 0n);
  const described = (does: string, title: string, rows: Row[]): Description => ({
    does,
    summary: {
      title,
      counterparty: to,
      amount: spent > 0n ? { ...coin, value: -spent } : undefined,
    },
    spent,
    rows,
    warnings: [...spellingWarnings(transaction, network), ...(system?.warnings ?? [])],
  });

  if (!to)
    return described('deploy a contract', 'Deployment', [
      { label: 'Code', text: `${data.length / 2 - 1} bytes` },
    ]);
  if (system) {
    return described(system.does, capitalised(system.does), [
      ...system.rows,
      { label: 'System contract', address: to },
    ]);
  }
  if (data !== '0x') {
    return described('call a contract', 'Contract call', [
      { label: 'Contract', address: to },
      { label: `Function ${data.slice(0, 10)}`, text: UNREAD_CALL },
    ]);
  }
  if (to === address && value === 0n)
    return described('use up a nonce, moving nothing', 'Cancellation', []);
  return described(`send ${formatAmount({ ...coin, value })}`, 'Sent', [
    { label: 'To', address: to },
  ]);
}

export function reviewTransactions(transactions: Transaction[], signer: Signer): Review {
  const { coin } = signer.network;
  const described = transactions.map((transaction) => describe(transaction, signer));
  const spent = described.reduce((sum, item) => sum + item.spent, 0n);
  const common = {
    action: 'Confirm',
    changes: spent > 0n ? [{ ...coin, value: -spent }] : [],
    warnings: described.flatMap(({ warnings }) => warnings),
    raw: rawJson(transactions),
  };
  const [only] = described;
  if (only && described.length === 1) {
    const changes = only.summary.amount ? [only.summary.amount] : [];
    return { ...common, changes, headline: `wants to ${only.does}`, rows: only.rows };
  }

  const inTurn = notice(
    'They are sent one after another. If one fails the rest are not sent, and those before it stand.',
  );
  return {
    ...common,
    headline: `wants to send ${described.length} transactions`,
    warnings: [inTurn, ...common.warnings],
    rows: described.map(({ does, rows, spent: value }, index) => ({
      label: `${index + 1}. ${capitalised(does)}`,
      rows:
        value > 0n
          ? [...rows, { label: 'Leaves the account', text: formatAmount({ ...coin, value }) }]
          : rows,
    })),
  };
}
