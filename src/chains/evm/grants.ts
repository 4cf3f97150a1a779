// How an allowance is shown, whether a call, a signature or a preview tells of it.

import type { Fact } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Row } from '../../model/review.ts';
import { type RecordKey, say, type Words } from '../../model/words/say.ts';
import type { Permission } from '../shared/allowances.ts';
import { amountOf, type Involved, type Known, symbolOf } from './known.ts';

export interface Grant extends Omit<Permission, 'token'> {
  /** Absent in a permit whose domain names no contract. */
  token?: Hex;
  spender: Hex;
  via?: Hex;
  /** 1 or 0 for an operator or an item. */
  amount: bigint;
  isUnlimited: boolean;
  /** The amount is added to the allowance, or taken from it. */
  by?: 'more' | 'less';
  expiration?: bigint;
}

export const isGranting = ({ amount, by }: Grant): boolean => amount > 0n && by !== 'less';

/** Nobody can hold more than there is. */
const isBoundless = ({ isUnlimited, kind, token, amount }: Grant, known: Known): boolean =>
  isUnlimited || (kind === 'amount' && amount > (known.supplies.get(token ?? '') ?? amount));

/** What must be asked of the node to judge them. */
export function grantees(grants: Grant[]): Required<Pick<Involved, 'spenders' | 'granted'>> {
  const bounded = grants.filter(
    (grant) => grant.kind === 'amount' && grant.amount > 0n && !grant.isUnlimited,
  );
  return {
    spenders: grants.map(({ spender }) => spender),
    granted: bounded.flatMap(({ token }) => token ?? []),
  };
}

/** The year 10000. Sites write "never" as any very large number. */
const END_OF_TIME_MS = 253_402_300_800_000n;

export const toMilliseconds = (time: bigint, { traits }: Network): bigint =>
  traits?.includes('millisecond-time') ? time : time * 1000n;

/** Nothing for a time that never comes. */
export function timeText(time: bigint | undefined, network: Network): Words<RecordKey> | undefined {
  const ms = time === undefined ? END_OF_TIME_MS : toMilliseconds(time, network);
  if (ms >= END_OF_TIME_MS) return undefined;
  const utc = new Date(Number(ms)).toISOString().slice(0, 16).replace('T', ' ');
  return ms < Date.now() ? say('record.pastTime', { utc }) : say('record.time', { utc });
}

/** What it may take. */
export function grantText(grant: Grant, known: Known): Words<RecordKey> {
  const symbol = symbolOf(grant.token, known);
  if (grant.amount === 0n && !grant.by) return say('record.nothing');
  if (grant.kind === 'operator') return say('record.everyItem', { symbol: symbol ?? 'NFT' });
  if (isBoundless(grant, known) && grant.by !== 'less')
    return symbol ? say('record.unlimited', { symbol }) : say('record.unlimitedTokens');
  const amount = amountOf(grant, known);
  if (!grant.by) return say('record.amount', { amount });
  return grant.by === 'more'
    ? say('record.moreThanNow', { amount })
    : say('record.lessThanNow', { amount });
}

function untilText({ expiration }: Grant, network: Network): Words {
  if (expiration === 0n) return say('evm.untilBlockEnds');
  return timeText(expiration, network) ?? say('evm.untilRevoked');
}

export function grantRows(grant: Grant, known: Known, network: Network): Row[] {
  const { token, spender, via, tokenId } = grant;
  const isOver = grant.amount === 0n;
  const rows: Row[] = [{ label: say('label.mayTake'), text: grantText(grant, known), isKey: true }];
  // An item has one spender at most, and the zero address stands for none.
  if (isOver && tokenId !== undefined)
    rows.push({ label: say('label.nftId'), text: asIs(tokenId) });
  else rows.unshift({ label: say('label.spender'), address: spender, isKey: true });
  if (!isOver)
    rows.push({ label: say('label.until'), text: untilText(grant, network), isKey: true });
  if (token) rows.push({ label: say('label.tokenContract'), address: token });
  if (via) rows.push({ label: say('label.through'), address: via });
  return rows;
}

export function grantFacts(grants: Grant[], known: Known): Fact[] {
  return grants.filter(isGranting).map((grant): Fact => {
    const { spender, token, kind } = grant;
    const reach =
      kind === 'operator' ? 'collection' : isBoundless(grant, known) ? 'unlimited' : 'amount';
    const fact = {
      kind: 'allowance',
      spender,
      token,
      symbol: symbolOf(token, known),
      reach,
    } as const;
    const hasCode = known.hasCode.get(spender);
    if (hasCode === undefined) return known.wasAsked ? { ...fact, spenderIs: 'unknown' } : fact;
    return { ...fact, spenderIs: hasCode ? 'contract' : 'account' };
  });
}
