// What a transaction does, as far as its own fields tell, and then as far as the node does.

import { act, stepLabel } from '../../model/acts.ts';
import { sum } from '../../model/amount.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { type Change, type Limit, type Row, rawJson } from '../../model/review.ts';
import { brief } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { checksumHome } from './address.ts';
import { withContractNames } from './contracts.ts';
import type { Decoded } from './decode/action.ts';
import { type Explanation, explain } from './decode/explain.ts';
import { claimsOf, readTransactionCall } from './decode/read.ts';
import { readStakingCall } from './decode/xdc-staking.ts';
import { grantFacts, grantText } from './grants.ts';
import { amountOf, type Known, listedIn, tokenFacts } from './known.ts';
import { readSystemCall, type SystemCall } from './platon-system.ts';
import type { Findings } from './preview/findings.ts';
import { safeHashRows, withSafePreview } from './preview/safe.ts';
import { withPreview } from './preview/show.ts';
import { isUnlimited } from './spends.ts';
import type { Transaction } from './transaction.ts';

interface Description extends Required<Pick<Explanation, 'does' | 'rows' | 'facts' | 'changes'>> {
  summary: Summary;
  /** Of the coin. */
  spent: bigint;
  /** Absent for a deployment, and for a network's own contracts. */
  call?: Decoded;
}

function spellingFacts({ toPrefix, toChainIds }: Transaction, network: Network): Fact[] {
  const home = checksumHome(toChainIds, network.id);
  if (home) return [finding('finding.foreignChecksum', { home, network: brief(network.name, 48) })];
  if (!toPrefix || toPrefix === '0x' || toPrefix === network.spelling?.prefix) return [];
  return [
    finding('finding.foreignSpelling', { prefix: toPrefix, network: brief(network.name, 48) }),
  ];
}

function systemCall({ to, data }: Transaction, network: Network): SystemCall | undefined {
  const { traits = [], coin } = network;
  if (traits.includes('platon-system-contracts')) return readSystemCall(to, data, coin);
  const staking = to && traits.includes('xdc-staking') && readStakingCall(to, data, coin);
  return staking ? { ...staking, spent: 0n, facts: [] } : undefined;
}

function explainAny(
  transaction: Transaction,
  holder: Holder,
  known: Known,
): Explanation & Partial<Pick<Description, 'call' | 'spent'>> {
  const { to, value, data } = transaction;
  const call = readTransactionCall(transaction, holder, known);
  if (!call) {
    const rows = [
      { label: say('label.code'), text: say('review.bytes', { count: data.length / 2 - 1 }) },
    ];
    return { does: act('act.deploy'), title: say('record.deployment'), rows };
  }
  if (transaction.undelegates) {
    const rows = [{ label: say('evm.afterwards'), text: say('evm.undelegation'), isKey: true }];
    return { does: act('act.undelegate'), title: say('record.undelegation'), rows };
  }
  const system = systemCall(transaction, holder.network);
  if (system) {
    const rows = [...system.rows, { label: say('label.systemContract'), address: call.to }];
    return { ...system, title: system.does.name, rows };
  }
  if (to === holder.address && value === 0n && data === '0x')
    return { does: act('act.useNonce'), title: say('record.cancellation'), rows: [], call };
  const isIdle = data !== '0x' && known.hasCode.has(call.to) && !known.runsCode.has(call.to);
  // Data that nothing will run is a note on a payment.
  const read: Decoded = isIdle && call.kind === 'unknown' ? { ...call, kind: 'plain' } : call;
  const explained = explain(read, holder, known);
  const facts = [...(explained.facts ?? []), ...(isIdle ? [finding('finding.noCode')] : [])];
  return { ...explained, facts, call: read };
}

export function describe(
  transaction: Transaction,
  holder: Holder,
  known = listedIn(holder),
): Description {
  const { network } = holder;
  const explained = explainAny(transaction, holder, known);
  const { does, title, rows, call, counterparty = transaction.to, facts = [] } = explained;
  const spent = transaction.value + (explained.spent ?? 0n);
  const coin: Change[] = spent > 0n ? [{ ...network.coin, value: -spent }] : [];
  const changes = [...(explained.changes ?? []), ...coin];
  const [first] = changes;
  const amount = first && { symbol: first.symbol, decimals: first.decimals, value: first.value };
  return {
    ...{ does, rows, call, spent, changes },
    summary: { title, counterparty, amount },
    facts: [...spellingFacts(transaction, network), ...facts],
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
      most === grant.amount
        ? []
        : [{ label: say('label.theSiteAskedFor'), text: grantText(asked, known) }],
  };
}

function asOne({ does, rows, changes }: Description): Report {
  return { headline: does.headline, action: say('action.confirm'), rows, changes };
}

function asBatch(described: Description[], { coin }: Network): Report {
  const spent = sum(described.map((one) => one.spent));
  const tokens = described.flatMap(({ changes, spent }) =>
    changes.slice(0, spent ? -1 : undefined),
  );
  const leaving = ({ value, ...unit }: Change): Row => ({
    label: say('label.leavesTheAccount'),
    amount: { ...unit, value: -value },
  });
  return {
    headline: say('headline.batch', { count: described.length }),
    action: say('action.confirm'),
    changes: [...(spent > 0n ? [{ ...coin, value: -spent }] : []), ...tokens],
    facts: [finding('finding.inTurn')],
    rows: described.map(({ does, rows, changes }, index) => ({
      label: stepLabel(index, does),
      rows: [...rows, ...changes.map(leaving)],
    })),
  };
}

export function reviewTransactions(
  transactions: Transaction[],
  holder: Holder,
  findings?: Findings,
): Report {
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
  const report = withFacts({ ...shown, limits, raw: rawJson(transactions) }, [
    ...described.flatMap(({ facts }) => facts),
    ...grantFacts(claims.grants, known),
    ...tokenFacts(claims.tokens, known),
  ]);
  const sent = sum(described.map(({ spent }) => spent));
  const withSafes = calls.reduce(
    (all, call, index) =>
      call?.kind === 'safe' ? withSafePreview(all, call, findings?.safes?.[index], holder) : all,
    withPreview(report, { calls, claims, sent }, findings, holder),
  );
  const rows = [...withSafes.rows, ...safeHashRows(findings?.safeHash)];
  return { ...withSafes, rows: withContractNames(rows, holder.network) };
}
