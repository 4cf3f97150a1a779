// All that the node can tell of transactions beside their fee.
import type { Hex } from '../../../model/fields.ts';
import { before } from '../../../platform/deadline.ts';
import type { Holder } from '../../shared/family.ts';
import { type Claims, claimsOf, namedIn, readTransactionCall } from '../decode/read.ts';
import { grantees } from '../grants.ts';
import { type Known, learn, previewDeadline } from '../known.ts';
import { permissionOf } from '../permissions.ts';
import { readSystemCall } from '../platon-system.ts';
import { ethReader } from '../tokens.ts';
import type { Transaction } from '../transaction.ts';
import { deliveryWatches } from './delivery.ts';
import type { Findings, Preview } from './findings.ts';
import { preview } from './measure.ts';
import { askSafeHash, isTriable } from './safe.ts';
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

/** `known` has what the calls name. */
async function tryOut(
  calls: Transaction[],
  holder: Holder,
  known: Known,
  deadline: number,
): Promise<Findings> {
  const decoded = calls.flatMap((call) => readTransactionCall(call, holder, known) ?? []);
  const leads = [
    ...claimedWatches(claimsOf(decoded, holder.address)),
    ...deliveryWatches(decoded, holder.address),
  ];
  const found = await preview({ calls, watches: listedWatches(holder), leads, holder, deadline });
  if (!('moves' in found)) return { known, preview: found };
  const grants = found.grants.map(({ grant }) => grant);
  const tokens = [...found.moves, ...grants].flatMap(({ token }) => token ?? []);
  const involved = { tokens, ...grantees(grants) };
  return {
    known: await learn(involved, holder, { reader: ethReader, deadline }, known),
    preview: found,
  };
}

/** The Safe's steps are tried as its own calls, which takes no signature. Nothing for other calls. */
export async function inspectSafe(
  execution: Transaction,
  holder: Holder,
  known: Known,
  deadline: number,
): Promise<Findings | undefined> {
  const call = readTransactionCall(execution, holder, known);
  if (call?.kind !== 'safe' || !isTriable(call)) return undefined;
  const steps = call.steps.map(({ to, value, data }) => ({ to, value, data }));
  const skipped = untried(steps, holder, known);
  // Even a plain payment is tried, to tell how much of the Safe's balance it is.
  if (skipped && skipped.sight !== 'no-code') return { known, preview: skipped };
  return tryOut(steps, { ...holder, address: call.to }, known, deadline);
}

/** Never fails, and ends in time: what could not be seen is said to be unknown. */
export async function inspect(calls: Transaction[], holder: Holder): Promise<Findings> {
  const deadline = previewDeadline();
  const named = namedIn(calls, holder.address);
  const spenders = [...calls.flatMap(({ to }) => to ?? []), ...named.spenders];
  const known = await learn({ ...named, spenders }, holder, { reader: ethReader, deadline });

  const skipped = untried(calls, holder, known);
  const first = calls[0] && readTransactionCall(calls[0], holder, known);
  const [own, safes, safeHash] = await Promise.all([
    skipped ? { known, preview: skipped } : tryOut(calls, holder, known, deadline),
    Promise.all(calls.map((call) => inspectSafe(call, holder, known, deadline))),
    first?.kind === 'safe'
      ? before(deadline, askSafeHash(first, holder)).catch(() => undefined)
      : undefined,
  ]);
  return { ...own, safes, safeHash };
}
