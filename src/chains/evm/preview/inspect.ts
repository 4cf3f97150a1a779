// All that the node can tell of transactions beside their fee.
import type { Hex } from '../../../model/fields.ts';
import type { Holder } from '../../shared/family.ts';
import { decodeCall } from '../decode/calls.ts';
import { type Claims, claimsOf, readTransactionCall } from '../decode/read.ts';
import { type Involved, type Known, learn, previewDeadline } from '../known.ts';
import { permissionOf } from '../permissions.ts';
import { readSystemCall } from '../platon-system.ts';
import { ethReader } from '../tokens.ts';
import type { Transaction } from '../transaction.ts';
import type { Findings, Preview } from './findings.ts';
import { preview } from './measure.ts';
import { holdingWatches, type Watch } from './watches.ts';

const listedWatches = ({ tokens = [] }: Holder): Watch[] =>
  tokens.flatMap(({ address, standard, tokenId }) =>
    holdingWatches(address as Hex, standard, tokenId),
  );

const claimedWatches = ({ moves, grants, tokens }: Claims): Watch[] => [
  ...tokens.map((token) => ({ token, isGuess: true })),
  ...moves.flatMap(({ token, item }) =>
    holdingWatches(token, item?.standard ?? 'ERC-20', item?.id),
  ),
  ...grants.flatMap(permissionOf).map((permission) => ({ permission })),
];

/** Where a trial would show nothing that the transactions do not. */
function untried(calls: Transaction[], { network }: Holder, known: Known): Preview | undefined {
  const hasSystem = network.traits?.includes('platon-system-contracts');
  const others = calls.filter(
    ({ to, data }) => !hasSystem || !readSystemCall(to, data, network.coin),
  );
  const isIdle = others.every(({ to }) => to && known.hasCode.has(to) && !known.runsCode.has(to));
  if (others.length === calls.length) return isIdle ? { sight: 'no-code' } : undefined;
  if (isIdle) return { sight: 'system' };
  return { sight: 'none', cause: 'system' };
}

/** The tokens and spenders that the calls name. */
export function namedIn(
  calls: Pick<Transaction, 'to' | 'value' | 'data'>[],
  account: string,
): Involved {
  const { tokens, grants } = claimsOf(
    calls.flatMap(({ to, value, data }) =>
      to ? decodeCall({ to, value, data }, () => false) : [],
    ),
    account,
  );
  return { tokens, spenders: grants.map(({ spender }) => spender) };
}

/** Never fails, and ends in time: what could not be seen is said to be unknown. */
export async function inspect(calls: Transaction[], holder: Holder): Promise<Findings> {
  const deadline = previewDeadline();
  const asking = { reader: ethReader, deadline };
  const { tokens, spenders } = namedIn(calls, holder.address);
  const targets = calls.flatMap(({ to }) => to ?? []);
  const known = await learn({ tokens, spenders: [...targets, ...spenders] }, holder, asking);

  const decoded = calls.flatMap((call) => readTransactionCall(call, holder, known) ?? []);
  const leads = claimedWatches(claimsOf(decoded, holder.address));
  const job = { calls, watches: listedWatches(holder), leads, holder, deadline };
  const found = untried(calls, holder, known) ?? (await preview(job));
  if (!('moves' in found)) return { known, preview: found };
  const grants = found.grants.map(({ grant }) => grant);
  const involved = {
    tokens: [...found.moves, ...grants].flatMap(({ token }) => token ?? []),
    spenders: grants.map(({ spender }) => spender),
  };
  return { known: await learn(involved, holder, asking, known), preview: found };
}
