// Decodes a transaction with what is known of its contracts.
import { maxUint256 } from 'viem';
import type { Hex } from '../../../model/fields.ts';
import type { Holder } from '../../shared/family.ts';
import { type Grant, grantees } from '../grants.ts';
import { type Involved, isWrapper, type Known } from '../known.ts';
import type { Transaction } from '../transaction.ts';
import { type Decoded, type DecodedAs, leavesOf, type Move } from './action.ts';
import { decodeCall } from './calls.ts';
import { COIN, type Swap } from './legs.ts';
import { PULL } from './router-calls.ts';
import { selectorOf } from './words.ts';

type Sent = Pick<Transaction, 'to' | 'value' | 'data'>;

function vaultTrade(call: DecodedAs<'vault'>, asset: Hex, caller: string): Decoded {
  const { to: vault, value, data, operation, amount, receiver, owner = caller } = call;
  const isExactOut = operation === 'mint' || operation === 'withdraw';
  const swap: Swap = {
    ...{ kind: 'swap', recipient: receiver, isExactOut, isPrepaid: owner !== caller },
    ...(call.owner ? { from: vault, to: asset } : { from: asset, to: vault }),
    ...(isExactOut ? { least: amount } : { amount }),
  };
  return { to: vault, value, data, kind: 'trade', legs: [swap], vault: operation };
}

/** Many contracts have a `deposit` and a `withdraw`. Only a wrapper's and a vault's are read. */
function settled(call: Decoded, holder: Holder, known: Known): Decoded {
  const { to, value, data } = call;
  const unknown: Decoded = { to, value, data, kind: 'unknown' };
  const within = (calls: Decoded[], address: string): Decoded[] =>
    calls.map((one) => settled(one, { ...holder, address }, known));
  switch (call.kind) {
    case 'wrap':
    case 'unwrap':
      return isWrapper(to, known, holder.network) ? call : unknown;
    case 'vault': {
      const asset = known.assets.get(to);
      return asset ? vaultTrade(call, asset, holder.address) : unknown;
    }
    case 'trade':
      // Outside a router's multicall, a `pull` is some other contract's.
      return selectorOf(data) === PULL ? unknown : call;
    case 'calls':
      return { ...call, calls: within(call.calls, holder.address) };
    case 'safe':
      return { ...call, steps: within(call.steps, to) };
    default:
      return call;
  }
}

/** Nothing for a deployment. */
export function readTransactionCall(
  { to, value, data }: Sent,
  holder: Holder,
  known: Known,
): Decoded | undefined {
  const isCollection = (token: Hex): boolean => Boolean(known.tokens.get(token)?.isCollection);
  return to && settled(decodeCall({ to, value, data }, isCollection), holder, known);
}

/** All that calls say they will do with tokens. */
export interface Claims {
  /** Out of the account. */
  moves: Move[];
  /** Of the account's. */
  grants: Grant[];
  tokens: Hex[];
}

function addTrade({ legs }: DecodedAs<'trade'>, { moves, grants, tokens }: Claims): void {
  for (const leg of legs) {
    if (leg.kind === 'unread') continue;
    if (leg.kind === 'permit') {
      grants.push(...leg.grants);
      tokens.push(...leg.grants.flatMap(({ token }) => token ?? []));
      continue;
    }
    const [token, ...others] = leg.kind === 'swap' ? [leg.from, leg.to] : [leg.token];
    tokens.push(...[token, ...others].filter((one) => one !== COIN));
    const isPaid = leg.kind === 'pull' || (leg.kind === 'swap' && !leg.isPrepaid);
    if (isPaid && token !== COIN)
      moves.push({ token, amount: leg.amount ?? maxUint256, isMost: true });
  }
}

export function claimsOf(calls: Decoded[], account: string): Claims {
  const claims: Claims = { moves: [], grants: [], tokens: [] };
  for (const call of calls.flatMap(leavesOf)) {
    if (call.kind === 'transfer') {
      claims.tokens.push(...call.moves.map(({ token }) => token));
      if ((call.from ?? account) === account) claims.moves.push(...call.moves);
    }
    if (call.kind === 'grant') {
      claims.tokens.push(...call.grants.flatMap(({ token }) => token ?? []));
      if ((call.owner ?? account) === account) claims.grants.push(...call.grants);
    }
    if (call.kind === 'trade') addTrade(call, claims);
    if (call.kind === 'wrap' || call.kind === 'unwrap') claims.tokens.push(call.to);
    if (call.kind === 'unwrap') claims.moves.push({ token: call.to, amount: call.amount });
  }
  return claims;
}

function involvedInCalls(calls: Decoded[], account: string): Required<Involved>[] {
  const { tokens, grants } = claimsOf(calls, account);
  const leaves = calls.flatMap(leavesOf);
  const vaults = leaves.flatMap(({ kind, to }) => (kind === 'vault' ? to : []));
  return [
    { tokens: [...tokens, ...vaults], ...grantees(grants), vaults },
    ...leaves.flatMap((call) => (call.kind === 'safe' ? involvedInCalls(call.steps, call.to) : [])),
  ];
}

/** The contracts that the calls name, also in a Safe's steps. */
export function namedIn(calls: Sent[], account: string): Involved {
  const decoded = calls.flatMap(({ to, value, data }) =>
    to ? decodeCall({ to, value, data }, () => false) : [],
  );
  const all = involvedInCalls(decoded, account);
  const each = (name: keyof Involved): Hex[] => all.flatMap((one) => one[name]);
  return {
    tokens: each('tokens'),
    spenders: each('spenders'),
    granted: each('granted'),
    vaults: each('vaults'),
  };
}
