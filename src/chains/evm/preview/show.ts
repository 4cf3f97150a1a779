// A preview as the person is shown it. Where it and the call disagree it leads, and what the call
// says stays on screen. What was not seen is said to be unknown.
import { formatAmount } from '../../../model/amount.ts';
import {
  type Change,
  danger,
  notice,
  type Review,
  type Row,
  type Warning,
  withWarnings,
} from '../../../model/review.ts';
import { permissionKey } from '../../shared/allowances.ts';
import type { Holder } from '../../shared/family.ts';
import { type Decoded, leavesOf, type Move } from '../decode/action.ts';
import { flatMove } from '../decode/explain.ts';
import type { Claims } from '../decode/read.ts';
import { grantText, grantWarnings } from '../grants.ts';
import { amountOf, changeOf, type Known, symbolOf, symbolWarnings } from '../known.ts';
import { permissionOf } from '../permissions.ts';
import type { Effects, Findings } from './findings.ts';
import { discrepancy, withoutCounted } from './moves.ts';

/** What the transactions say of themselves. */
interface Said {
  calls: (Decoded | undefined)[];
  claims: Claims;
  /** Of the coin. */
  sent: bigint;
}

const SIGHT = {
  logs: 'Covers the coin, and all tokens, NFTs and allowances that log their changes.',
  'access-list':
    'Partial: the coin, your listed tokens and those that the call touches. Other NFTs and allowances may change unseen.',
  listed:
    'Partial: the coin, your listed tokens and those that the call names. Other tokens, NFTs and allowances may change unseen.',
  'no-code': 'No contract runs, so only the coin moves.',
  system: "None. A system contract's call cannot be tried out: this is read from its data.",
};
const BEHIND = ' Your pending transactions are not counted.';
const GAPS = 'Some tokens or allowances could not be read, so more may change than is shown.';
const UNMENTIONED =
  'The preview shows assets leaving that this call does not mention. It is not what it claims to be.';
const DIFFERS = 'The preview shows another amount leaving than the call says.';

const previewRow = (text: string): Row => ({ label: 'Preview', text });

function unseen(review: Review, cause: string): Review {
  const rows = [previewRow('Failed. What this changes is unknown.'), ...review.rows];
  const text = `${cause}, so there is no preview. This may move more than is shown.`;
  return withWarnings({ ...review, rows }, [notice(text)]);
}

/** What leaves comes first, and then the person's own tokens: made-up ones cannot bury them. */
function changesOf(coin: bigint, moves: Move[], known: Known, { network }: Holder): Change[] {
  const rank = ({ token }: Move): number => Number(!known.tokens.get(token)?.isListed);
  return [
    ...(coin === 0n ? [] : [{ ...network.coin, value: coin }]),
    ...moves.toSorted((a, b) => rank(a) - rank(b)).map((move) => changeOf(flatMove(move), known)),
  ].sort((a, b) => Number(a.value > 0n) - Number(b.value > 0n));
}

function detailRows(moves: Move[], { grants }: Effects, { claims }: Said, known: Known): Row[] {
  const said = new Set(claims.grants.flatMap(permissionOf).map(permissionKey));
  const allowances = grants.flatMap(({ grant, before }): Row[] => {
    const isSaid = permissionOf(grant).some((one) => said.has(permissionKey(one)));
    const isAsSaid =
      isSaid && claims.grants.some(({ amount, by }) => !by && amount === grant.amount);
    if (isAsSaid && before.amount === 0n) return [];
    const rows = [
      { label: 'Spender', address: grant.spender },
      { label: 'Before', text: grantText(before, known) },
      { label: 'After', text: grantText(grant, known) },
    ];
    return [{ label: `Allowance of ${symbolOf(grant.token, known) ?? 'a token'}`, rows }];
  });
  const tokens = [...moves, ...grants.map(({ grant }) => grant)].flatMap(
    ({ token }) => token ?? [],
  );
  const contracts = [...new Set(tokens)]
    .filter((token) => !claims.tokens.includes(token))
    .map((address) => ({ label: symbolOf(address, known) ?? 'Unnamed', address }));
  return [
    ...allowances,
    ...(contracts.length ? [{ label: 'Token contracts', rows: contracts }] : []),
  ];
}

function withEffects(
  review: Review,
  said: Said,
  effects: Effects,
  { known, isBehind }: Findings,
  holder: Holder,
): Review {
  const { calls, claims, sent } = said;
  const { coin, failure, hasGaps } = effects;
  const moves = withoutCounted(effects.moves, known);
  const raised = effects.grants.flatMap(({ grant, before }) =>
    grant.amount > before.amount ? grant : [],
  );
  const leaves = calls.flatMap((call) => (call ? leavesOf(call) : [undefined]));
  const isSimple = leaves.every((call) => call && call.kind !== 'unknown');
  const { isHiding, differing } = discrepancy(moves, claims.moves);
  const isFalse = isSimple && isHiding;
  const isToSelf = leaves.some(
    (call) => call?.kind === 'transfer' && call.recipient === holder.address,
  );

  const warnings: Warning[] = [
    ...(isFalse ? [danger(UNMENTIONED)] : []),
    ...(isSimple && !isFalse && !failure && !isToSelf && differing.length ? [notice(DIFFERS)] : []),
    ...grantWarnings(raised, known, true),
    ...symbolWarnings(
      [...moves, ...raised].flatMap(({ token }) => token ?? []),
      known,
      holder,
    ),
    ...(hasGaps ? [notice(GAPS)] : []),
  ];
  if (failure) {
    const text = `Transaction ${failure.index + 1} fails in the preview, which covers only those before it: ${failure.reason}`;
    warnings.push(notice(text));
  }
  // What is signed stays in view, whatever the node says will come of it.
  const stated = [
    ...(sent > 0n && coin !== -sent ? [{ ...holder.network.coin, value: sent }] : []),
    ...differing.map((move) => amountOf(flatMove(move), known)),
  ].map((amount) => ({ label: 'The call sends', text: formatAmount(amount), isKey: true }));
  const changes = changesOf(coin, moves, known, holder);
  const isQuiet = changes.length === 0 && effects.sight === 'logs' && !hasGaps && !failure;
  const rows = [
    // First, so that how much was seen is read with the changes.
    previewRow(
      `${isQuiet ? 'No balance changes. ' : ''}${SIGHT[effects.sight]}${isBehind ? BEHIND : ''}`,
    ),
    ...review.rows,
    ...stated,
    ...detailRows(moves, effects, said, known),
  ];
  const headline = isFalse && calls.length === 1 ? 'wants to call a contract' : review.headline;
  return withWarnings({ ...review, headline, changes, rows }, warnings);
}

export function withPreview(
  review: Review,
  said: Said,
  findings: Findings | undefined,
  holder: Holder,
): Review {
  const noted = (text: string): Review => ({ ...review, rows: [...review.rows, previewRow(text)] });
  if (!findings?.preview) {
    const isPlain = said.calls.every((call) => !call || call.kind === 'plain');
    const state = findings ? 'None on this network' : 'Not made yet';
    return isPlain ? review : noted(`${state}. This is only what the call says of itself.`);
  }
  const { preview, isRefused } = findings;
  if (preview.sight === 'system') return noted(SIGHT.system);
  if (preview.sight === 'no-code') {
    const changes = said.sent > 0n ? [{ ...holder.network.coin, value: -said.sent }] : [];
    return { ...noted(SIGHT['no-code']), changes };
  }
  const fails = preview.sight === 'none' || preview.failure?.index === 0;
  if (fails && isRefused) return noted('None, as it is expected to fail.');
  if (preview.sight === 'none') return unseen(review, preview.cause);
  if (fails) return unseen(review, 'It fails when tried out, though the node can estimate it');
  return withEffects(review, said, preview, findings, holder);
}
