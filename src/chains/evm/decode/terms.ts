// What a trade comes to for its caller, found by following assets through the router leg by leg.
import { max, sum } from '../../../model/amount.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Holder } from '../../shared/family.ts';
import { isWrapper, type Known } from '../known.ts';
import { type DecodedAs, isUnderstood } from './action.ts';
import { COIN, type Leg, type Party, type Payout, type Swap } from './legs.ts';

/** An amount that is absent is not fixed by the call. */
export interface Flow {
  token: Hex;
  amount?: bigint;
}

export interface Terms {
  /** Out of the account, without the coin. */
  paid: (Flow & { isMost: boolean })[];
  /** The least of each that the account gets. */
  got: Flow[];
  /** Small shares for others, as apps take. */
  fees: (Flow & { recipient: Hex; bips?: bigint })[];
  /** All else that others get. */
  given: (Flow & { recipient: Hex })[];
  /** Addresses that are paid as the pool of the next leg. */
  pools: Hex[];
  /** Tokens that stay in the router, where anyone can take them. */
  stranded: Hex[];
}

/** The most that Uniswap's own routers allow as a fee: 1%. */
const MAX_FEE_BIPS = 100n;
const ALL_BIPS = 10_000n;

function add<T extends Flow>(flows: T[], flow: T): void {
  const same = flows.find(({ token }) => token === flow.token);
  if (!same) flows.push(flow);
  else if (same.amount === undefined || flow.amount === undefined) same.amount = undefined;
  else same.amount += flow.amount;
}

const takesWhatWasSent = (leg: Leg | undefined, token: Hex): boolean =>
  leg?.kind === 'swap' &&
  Boolean(leg.isV2 && leg.isPrepaid) &&
  leg.amount === undefined &&
  leg.from === token;

export function termsOf(
  call: DecodedAs<'trade'>,
  { address, network }: Holder,
  known: Known,
): Terms {
  const terms: Terms = { paid: [], got: [], fees: [], given: [], pools: [], stranded: [] };
  const shares: Terms['fees'] = [];
  /** The least that the router holds. It wraps and unwraps as it goes, so both count as the coin. */
  const held = new Map<Hex, Required<Flow> & { isProceeds?: boolean }>();
  const keyOf = (token: Hex): Hex => (isWrapper(token, known, network) ? COIN : token);
  const heldOf = (token: Hex): bigint => held.get(keyOf(token))?.amount ?? 0n;
  const resolve = (party: Party): Party =>
    party === address ? 'caller' : party === call.to ? 'router' : party;
  if (call.value > 0n) held.set(COIN, { token: COIN, amount: call.value });

  function spend(token: Hex, amount: bigint | undefined): void {
    const had = held.get(keyOf(token));
    if (amount === undefined) held.delete(keyOf(token));
    else if (had) had.amount = max(0n, had.amount - amount);
  }

  function deliver(
    { token, amount }: Flow,
    party: Party,
    next: Leg | undefined,
    isProceeds: boolean,
  ): void {
    const recipient = resolve(party);
    if (recipient === 'caller') add(terms.got, { token, amount });
    else if (recipient === 'router')
      held.set(keyOf(token), {
        token,
        amount: heldOf(token) + (amount ?? 0n),
        isProceeds: isProceeds || held.get(keyOf(token))?.isProceeds,
      });
    else if (takesWhatWasSent(next, token)) terms.pools.push(recipient);
    else (isProceeds ? terms.given : shares).push({ token, amount, recipient });
  }

  function swap(leg: Swap, next: Leg | undefined): void {
    const { from: token, amount } = leg;
    // A router that was sent the coin pays with that in place of its wrapper.
    const isCovered = keyOf(token) === COIN && call.value > 0n && heldOf(COIN) >= (amount ?? 0n);
    if (leg.isPrepaid || isCovered) spend(token, amount);
    else add(terms.paid, { token, amount, isMost: leg.isExactOut });
    deliver({ token: leg.to, amount: leg.least }, leg.recipient, next, true);
  }

  function payOut(
    { token, amount, bips, least = 0n, isWrapped, ...leg }: Payout,
    next: Leg | undefined,
  ): void {
    const recipient = resolve(leg.recipient);
    if (recipient === 'router') return;
    const isProceeds = held.get(keyOf(token))?.isProceeds;
    const part = bips === undefined ? amount : (heldOf(token) * bips) / ALL_BIPS;
    const flow = { token, amount: part ?? max(least, heldOf(token)) };
    spend(token, part);
    if (recipient === 'caller') {
      // Otherwise it only hands back what was not used.
      if (!isWrapped && (isProceeds || least > 0n)) add(terms.got, flow);
    } else if (bips !== undefined) shares.push({ ...flow, recipient, bips });
    else deliver(flow, recipient, next, part === undefined);
  }

  for (const [index, leg] of call.legs.entries()) {
    const next = call.legs[index + 1];
    if (leg.kind === 'swap') swap(leg, next);
    if (leg.kind === 'payout') payOut(leg, next);
    if (leg.kind === 'pull') {
      add(terms.paid, { token: leg.token, amount: leg.amount, isMost: false });
      deliver(leg, leg.recipient, next, false);
    }
  }

  // Only what is sure to be swapped counts: a ceiling could be raised to make any sum look small.
  const swapped = call.legs.flatMap((leg): Flow[] =>
    leg.kind === 'swap'
      ? [
          { token: leg.to, amount: leg.least },
          { token: leg.from, amount: leg.isExactOut ? 0n : leg.amount },
        ]
      : [],
  );
  const bipsOf = ({ token, amount = 0n, bips }: Terms['fees'][number]): bigint => {
    const base = sum(
      swapped.map((flow) => (keyOf(flow.token) === keyOf(token) && flow.amount) || 0n),
    );
    return bips ?? (base === 0n ? ALL_BIPS : (amount * ALL_BIPS) / base);
  };
  terms[sum(shares.map(bipsOf)) <= MAX_FEE_BIPS ? 'fees' : 'given'].push(...shares);
  // Until the tokens are known, one of them may be the wrapper that a later leg unwraps.
  const isFollowed =
    isUnderstood(call) &&
    call.legs.every(
      (leg) =>
        leg.kind !== 'swap' ||
        [leg.from, leg.to].every((one) => one === COIN || known.tokens.has(one)),
    ) &&
    terms.paid.every(({ token }) => known.tokens.has(token));
  if (isFollowed)
    for (const { token, amount, isProceeds } of held.values())
      if (amount > 0n || isProceeds) terms.stranded.push(token);
  return terms;
}
