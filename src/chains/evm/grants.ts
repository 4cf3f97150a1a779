// How an allowance is shown and judged, whether a call, a signature or a preview tells of it.
import { formatAmount } from '../../model/amount.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { danger, notice, type Row, type Warning } from '../../model/review.ts';
import type { Permission } from '../shared/allowances.ts';
import { amountOf, type Known, symbolOf } from './known.ts';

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

/** The year 10000. Sites write "never" as any very large number. */
const END_OF_TIME_MS = 253_402_300_800_000n;

export const toMilliseconds = (time: bigint, { traits }: Network): bigint =>
  traits?.includes('millisecond-time') ? time : time * 1000n;

/** Nothing for a time that never comes. */
export function timeText(time: bigint | undefined, network: Network): string | undefined {
  const ms = time === undefined ? END_OF_TIME_MS : toMilliseconds(time, network);
  if (ms >= END_OF_TIME_MS) return undefined;
  const text = `${new Date(Number(ms)).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return ms < Date.now() ? `${text} (past)` : text;
}

/** Completes "It may take …". */
export function grantText(grant: Grant, known: Known): string {
  const symbol = symbolOf(grant.token, known);
  if (grant.amount === 0n && !grant.by) return 'Nothing';
  if (grant.kind === 'operator') return `Every ${symbol ?? 'NFT'} of yours`;
  if (grant.isUnlimited && grant.by !== 'less') return `Unlimited ${symbol ?? 'tokens'}`;
  const text = formatAmount(amountOf(grant, known));
  return grant.by ? `${text} ${grant.by} than now` : text;
}

function untilText({ expiration }: Grant, network: Network): string {
  if (expiration === 0n) return 'The end of its block';
  return timeText(expiration, network) ?? 'You revoke it';
}

export function grantRows(grant: Grant, known: Known, network: Network): Row[] {
  const { token, spender, via, tokenId } = grant;
  const isOver = grant.amount === 0n;
  const rows: Row[] = [{ label: 'May take', text: grantText(grant, known), isKey: true }];
  // An item has one spender at most, and the zero address stands for none.
  if (isOver && tokenId !== undefined) rows.push({ label: 'NFT id', text: `${tokenId}` });
  else rows.unshift({ label: 'Spender', address: spender, isKey: true });
  if (!isOver) rows.push({ label: 'Until', text: untilText(grant, network), isKey: true });
  if (token) rows.push({ label: 'Token contract', address: token });
  if (via) rows.push({ label: 'Through', address: via });
  return rows;
}

const NO_CODE =
  "The spender is somebody's own account, not a contract. Its holder could take these assets whenever they like. Real apps do not ask for this.";
const UNCHECKED =
  "The node did not say whether the spender is a contract. If it is somebody's own account, this is most likely theft.";
const OPERATOR =
  'This lets the spender take every item of the collection, also those that you get later.';
const UNLIMITED = 'This lets the spender take all of this token that you hold, now and later.';

/** `wasAsked` is false until the node has had its turn. */
export function grantWarnings(grants: Grant[], known: Known, wasAsked: boolean): Warning[] {
  return grants.filter(isGranting).flatMap(({ spender, kind, isUnlimited }) => {
    const hasCode = known.hasCode.get(spender);
    if (hasCode === false) return danger(NO_CODE);
    return [
      ...(wasAsked && !hasCode ? [notice(UNCHECKED)] : []),
      ...(kind === 'operator' ? [notice(OPERATOR)] : []),
      ...(isUnlimited ? [notice(UNLIMITED)] : []),
    ];
  });
}
