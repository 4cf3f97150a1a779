// What a transaction does to the assets that it leaves behind.
import { type Fact, finding } from '../../model/facts.ts';
import { readArray, readObject } from '../../model/fields.ts';
import type { Sender } from '../shared/family.ts';
import { hashOf } from './address.ts';
import { GAS_HASH, NEO_HASH, NEO_UNIT } from './known-tokens.ts';
import { ask } from './node.ts';
import { askBalances, readAmount } from './tokens.ts';

export type Flows = [outflow: ReadonlyMap<string, bigint>, inflow: ReadonlyMap<string, bigint>];

export const netOutflow = ([out, back]: Flows, contract: string): bigint =>
  (out.get(contract) ?? 0n) - (back.get(contract) ?? 0n);

function askNeo({ network, address }: Sender): Promise<{ held: bigint; hasVote: boolean }> {
  const params = [NEO_HASH, 'getAccountState', [{ type: 'Hash160', value: hashOf(address) }]];
  return ask(network, 'invokefunction', params, (result, field) => {
    const state = readObject(readArray(readObject(result, field).stack, 'stack')[0], 'state');
    if (state.type === 'Any') return { held: 0n, hasVote: false };
    const [balance, , vote] = readArray(state.value, 'state');
    const held = readAmount(readObject(balance, 'balance').value, 'balance');
    return { held, hasVote: readObject(vote, 'vote').type !== 'Any' };
  });
}

/** The chain forgets an account whose NEO is gone, with its vote. */
export async function askVoteLoss(flows: Flows, sender: Sender): Promise<Fact[]> {
  const leaving = netOutflow(flows, NEO_HASH);
  if (leaving <= 0n) return [];
  const { held, hasVote } = await askNeo(sender);
  return hasVote && leaving === held ? [finding('finding.neoVoteEnds')] : [];
}

/** For one that leaves too little GAS for another fee. Even a claim of GAS costs some first. */
export async function askStranded(flows: Flows, sender: Sender): Promise<Fact[]> {
  const added = (sender.tokens ?? []).filter(
    ({ address }) => address !== NEO_HASH && address !== GAS_HASH,
  );
  const tokens = [{ address: NEO_HASH, ...NEO_UNIT }, ...added];
  const balances = await askBalances(tokens, sender);
  const symbols = tokens
    .filter(({ address }, at) => (balances[at] ?? 0n) > netOutflow(flows, address))
    .map(({ symbol }) => symbol);
  return symbols.length > 0 ? [finding('finding.neoStranded', { symbols })] : [];
}
