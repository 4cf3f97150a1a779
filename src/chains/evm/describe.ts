// What a transaction does, as far as its own fields tell, and then as far as the node does.

import { formatAmount, sum } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import {
  type Change,
  type Limit,
  notice,
  type Review,
  type Row,
  rawJson,
  type Warning,
  withWarnings,
} from '../../model/review.ts';
import { brief } from '../../model/visible.ts';
import type { Holder, Summary } from '../shared/family.ts';
import type { Decoded } from './decode/action.ts';
import { capitalised, type Explanation, explain } from './decode/explain.ts';
import { claimsOf, readTransactionCall } from './decode/read.ts';
import { readStakingCall } from './decode/xdc-staking.ts';
import { grantText, grantWarnings } from './grants.ts';
import { amountOf, type Known, listedIn, symbolWarnings } from './known.ts';
import { readSystemCall, type SystemCall } from './platon-system.ts';
import type { Findings } from './preview/findings.ts';
import { withPreview } from './preview/show.ts';
import { isUnlimited } from './spends.ts';
import type { Transaction } from './transaction.ts';

interface Description
  extends Required<Pick<Explanation, 'does' | 'rows' | 'warnings' | 'changes'>> {
  summary: Summary;
  /** Of the coin. */
  spent: bigint;
  /** Absent for a deployment, and for a network's own contracts. */
  call?: Decoded;
}

const NO_CODE = notice(
  'This carries call data, but there is no contract at its address. Nothing will run, and it may be meant for another network.',
);
const IN_TURN = notice(
  'They are sent one after another. If one fails the rest are not sent, and those before it stand.',
);

function spellingWarnings({ toPrefix }: Transaction, network: Network): Warning[] {
  if (!toPrefix || toPrefix === '0x' || toPrefix === network.spelling?.prefix) return [];
  return [
    notice(
      `The recipient was written as ${toPrefix}…, which belongs to another network. This goes out on ${brief(network.name, 48)}.`,
    ),
  ];
}

function systemCall({ to, data }: Transaction, network: Network): SystemCall | undefined {
  const { traits = [], coin } = network;
  if (traits.includes('platon-system-contracts')) return readSystemCall(to, data, coin);
  const staking = to && traits.includes('xdc-staking') && readStakingCall(to, data, coin);
  return staking ? { ...staking, spent: 0n, warnings: [] } : undefined;
}

function explainAny(
  transaction: Transaction,
  holder: Holder,
  known: Known,
): Explanation & Partial<Pick<Description, 'call' | 'spent'>> {
  const { to, value, data } = transaction;
  const call = readTransactionCall(transaction, holder, known);
  if (!call) {
    const rows = [{ label: 'Code', text: `${data.length / 2 - 1} bytes` }];
    return { does: 'deploy a contract', title: 'Deployment', rows };
  }
  const system = systemCall(transaction, holder.network);
  if (system) {
    const rows = [...system.rows, { label: 'System contract', address: call.to }];
    return { ...system, title: capitalised(system.does), rows };
  }
  if (to === holder.address && value === 0n && data === '0x')
    return { does: 'use up a nonce, moving nothing', title: 'Cancellation', rows: [], call };
  const isIdle = data !== '0x' && known.hasCode.has(call.to) && !known.runsCode.has(call.to);
  // Data that nothing will run is a note on a payment.
  const read: Decoded = isIdle && call.kind === 'unknown' ? { ...call, kind: 'plain' } : call;
  const explained = explain(read, holder, known);
  const warnings = [...(explained.warnings ?? []), ...(isIdle ? [NO_CODE] : [])];
  return { ...explained, warnings, call: read };
}

export function describe(
  transaction: Transaction,
  holder: Holder,
  known = listedIn(holder),
): Description {
  const { network } = holder;
  const explained = explainAny(transaction, holder, known);
  const { does, title, rows, call, counterparty = transaction.to, warnings = [] } = explained;
  const spent = transaction.value + (explained.spent ?? 0n);
  const coin: Change[] = spent > 0n ? [{ ...network.coin, value: -spent }] : [];
  const changes = [...(explained.changes ?? []), ...coin];
  const [first] = changes;
  const amount = first && { symbol: first.symbol, decimals: first.decimals, value: first.value };
  return {
    ...{ does, rows, call, spent, changes },
    summary: { title, counterparty, amount },
    warnings: [...spellingWarnings(transaction, network), ...warnings],
  };
}

/** The allowance that the person may lower, and a row that recalls what was asked for. */
function limitOf(
  { askedAllowance }: Transaction,
  { call }: Description,
  known: Known,
): { limit?: Omit<Limit, 'index'>; rows: Row[] } {
  const [grant] = call?.kind === 'grant' && call.amountAt !== undefined ? call.grants : [];
  const most = askedAllowance ?? grant?.amount;
  if (!grant || !most || !known.tokens.has(grant.token ?? '')) return { rows: [] };
  const asked = { ...grant, amount: most, isUnlimited: isUnlimited(most) };
  return {
    limit: { ...amountOf(grant, known), most },
    rows:
      most === grant.amount ? [] : [{ label: 'The site asked for', text: grantText(asked, known) }],
  };
}

function asOne({ does, rows, changes }: Description): Review {
  return { headline: `wants to ${does}`, action: 'Confirm', rows, changes };
}

function asBatch(described: Description[], { coin }: Network): Review {
  const spent = sum(described.map((one) => one.spent));
  const tokens = described.flatMap(({ changes, spent }) =>
    changes.slice(0, spent ? -1 : undefined),
  );
  const leaving = ({ value, ...unit }: Change): Row => ({
    label: 'Leaves the account',
    text: formatAmount({ ...unit, value: -value }),
  });
  return {
    headline: `wants to send ${described.length} transactions`,
    action: 'Confirm',
    changes: [...(spent > 0n ? [{ ...coin, value: -spent }] : []), ...tokens],
    warnings: [IN_TURN],
    rows: described.map(({ does, rows, changes }, index) => ({
      label: `${index + 1}. ${capitalised(does)}`,
      rows: [...rows, ...changes.map(leaving)],
    })),
  };
}

export function reviewTransactions(
  transactions: Transaction[],
  holder: Holder,
  findings?: Findings,
): Review {
  const known = findings?.known ?? listedIn(holder);
  const limits: Limit[] = [];
  const described = transactions.map((transaction, index) => {
    const one = describe(transaction, holder, known);
    const { limit, rows } = limitOf(transaction, one, known);
    if (limit && findings?.preview) limits.push({ ...limit, index });
    return { ...one, rows: [...one.rows, ...rows] };
  });
  const calls = described.map(({ call }) => call);
  const claims = claimsOf(
    calls.filter((call) => call !== undefined),
    holder.address,
  );
  const [only] = described;
  const shown = only && described.length === 1 ? asOne(only) : asBatch(described, holder.network);
  const review = withWarnings({ ...shown, limits, raw: rawJson(transactions) }, [
    ...described.flatMap(({ warnings }) => warnings),
    ...grantWarnings(claims.grants, known, findings !== undefined),
    ...symbolWarnings(claims.tokens, known, holder),
  ]);
  const sent = sum(described.map(({ spent }) => spent));
  return withPreview(review, { calls, claims, sent }, findings, holder);
}
