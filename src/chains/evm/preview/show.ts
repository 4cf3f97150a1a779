// A preview as the person is shown it. Where it and the call disagree it leads, and what the call
// says stays on screen. What was not seen is said to be unknown.

import { type Fact, finding, type Report, withFacts } from '../../../model/facts.ts';
import type { Change, Row } from '../../../model/review.ts';
import { say, type Words } from '../../../model/words/say.ts';
import { isSaying } from '../../../model/words/template.ts';
import { permissionKey } from '../../shared/allowances.ts';
import type { Holder } from '../../shared/family.ts';
import { type Decoded, isUnderstood, leavesOf, type Move } from '../decode/action.ts';
import { flatMove } from '../decode/explain.ts';
import type { Claims } from '../decode/read.ts';
import { grantFacts, grantText } from '../grants.ts';
import { amountOf, changeOf, type Known, nameOf, symbolOf, tokenFacts } from '../known.ts';
import { permissionOf } from '../permissions.ts';
import { shortDeliveries } from './delivery.ts';
import type { Effects, Findings } from './findings.ts';
import { discrepancy, withoutCounted } from './moves.ts';
import { tradeFacts } from './trade.ts';

/** What the transactions say of themselves. */
interface Said {
  calls: (Decoded | undefined)[];
  claims: Claims;
  /** Of the coin. */
  sent: bigint;
  /** The calls are a Safe's steps, and the holder is that Safe. */
  isOfSafe?: boolean;
}

const SIGHT = {
  logs: say('evm.sight.logs'),
  'access-list': say('evm.sight.touched'),
  listed: say('evm.sight.named'),
};

const previewRow = (text: Words): Row => ({ label: say('label.preview'), text });

function unseen(report: Report, cause: 'silence' | 'unsupported' | 'system' | 'fails'): Report {
  const rows = [previewRow(say('evm.sight.failed')), ...report.rows];
  return withFacts({ ...report, rows }, [finding(`finding.noPreview.${cause}`)]);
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
      { label: say('label.spender'), address: grant.spender },
      { label: say('label.before'), text: grantText(before, known) },
      { label: say('label.after'), text: grantText(grant, known) },
    ];
    const symbol = symbolOf(grant.token, known);
    return [
      {
        label: symbol ? say('label.allowanceOf', { symbol }) : say('label.allowanceOfToken'),
        rows,
      },
    ];
  });
  const tokens = [...moves, ...grants.map(({ grant }) => grant)].flatMap(
    ({ token }) => token ?? [],
  );
  const contracts = [...new Set(tokens)]
    .filter((token) => !claims.tokens.includes(token))
    .map((address) => ({ label: nameOf(address, known), address }));
  return [
    ...allowances,
    ...(contracts.length ? [{ label: say('label.tokenContracts'), rows: contracts }] : []),
  ];
}

const leavingText = (change: Change): Words =>
  say('record.amount', { amount: { ...change, value: -change.value } });

/** Once the preview shows what comes back, that a call was not decoded is no cause for alarm. */
function asPreviewed(row: Row): Row {
  if ('rows' in row) return { ...row, rows: row.rows.map(asPreviewed) };
  const isUnknown = 'text' in row && isSaying(row.text) && row.text.key === 'evm.unknownCall';
  return isUnknown ? { ...row, text: say('evm.undecodedCall') } : row;
}

function withEffects(
  report: Report,
  said: Said,
  effects: Effects,
  { known, isBehind }: Findings,
  holder: Holder,
): Report {
  const { calls, claims, sent } = said;
  const { coin, failure, hasGaps } = effects;
  const moves = withoutCounted(effects.moves, known);
  const raised = effects.grants.flatMap(({ grant, before }) =>
    grant.amount > before.amount ? grant : [],
  );
  const leaves = calls.flatMap((call) => (call ? leavesOf(call) : [undefined]));
  const isSimple = leaves.every((call) => call && isUnderstood(call));
  const wrapped = leaves.flatMap((call) =>
    call?.kind === 'wrap' ? { token: call.to, amount: call.amount } : [],
  );
  const { isHiding, differing } = discrepancy(moves, claims.moves, failure ? [] : wrapped);
  const isFalse = isSimple && isHiding;
  const isToSelf = leaves.some(
    (call) => call?.kind === 'transfer' && call.recipient === holder.address,
  );
  const changes = changesOf(coin, moves, known, holder);
  const unread = leaves.filter((call) => call && !isUnderstood(call));
  const isTaken =
    isHiding ||
    (coin < 0n && calls.some((call) => call?.value && !leavesOf(call).every(isUnderstood)));
  const isOneWay = unread.length > 0 && isTaken && changes.every(({ value }) => value < 0n);

  const facts: Fact[] = [
    ...(isFalse ? [finding('finding.unmentioned')] : []),
    ...(isSimple && !isFalse && !failure && !isToSelf && differing.length
      ? [finding('finding.amountDiffers')]
      : []),
    ...(isOneWay ? [finding('finding.nothingReturns', { amounts: changes.map(leavingText) })] : []),
    ...(isFalse ? [] : shortDeliveries(calls, effects, known, holder)),
    ...grantFacts(raised, known),
    ...tokenFacts(
      [...moves, ...raised].flatMap(({ token }) => token ?? []),
      known,
    ),
    ...(hasGaps ? [finding('finding.previewGaps')] : []),
  ];
  if (failure) facts.push({ kind: 'failed-trial', ...failure });
  // What is signed stays in view, whatever the node says will come of it.
  const stated = [
    ...(sent > 0n && coin !== -sent ? [{ ...holder.network.coin, value: sent }] : []),
    ...differing.map((move) => amountOf(flatMove(move), known)),
  ].map((amount) => ({ label: say('label.theCallSends'), amount, isKey: true }));
  const isWhole = effects.sight === 'logs' && !hasGaps && !failure;
  // A Safe's balances are not this account's, and have a preview of their own.
  const isQuiet = isWhole && changes.length === 0 && !leaves.some((call) => call?.kind === 'safe');
  const quiet = said.isOfSafe ? 'evm.sight.quietSafe' : 'evm.sight.quiet';
  const sight = isQuiet ? say(quiet, { sight: SIGHT.logs }) : SIGHT[effects.sight];
  const rows = [
    // First, so that how much was seen is read with the changes.
    previewRow(isBehind ? say('evm.sight.behind', { sight }) : sight),
    ...(isWhole && changes.some(({ value }) => value > 0n)
      ? report.rows.map(asPreviewed)
      : report.rows),
    ...stated,
    ...detailRows(moves, effects, said, known),
  ];
  const headline = isFalse && calls.length === 1 ? say('wants.callContract') : report.headline;
  return withFacts({ ...report, headline, changes, rows }, facts);
}

function withSight(
  report: Report,
  said: Said,
  findings: Findings | undefined,
  holder: Holder,
): Report {
  const noted = (text: Words): Report => ({ ...report, rows: [...report.rows, previewRow(text)] });
  if (!findings?.preview) {
    const isPlain = said.calls.every((call) => !call || call.kind === 'plain');
    if (isPlain) return report;
    return noted(findings ? say('evm.sight.never') : say('evm.sight.notYet'));
  }
  const { preview, isRefused } = findings;
  if (preview.sight === 'system') return noted(say('evm.sight.system'));
  if (preview.sight === 'no-code') {
    const changes = said.sent > 0n ? [{ ...holder.network.coin, value: -said.sent }] : [];
    return { ...noted(say('evm.sight.noCode')), changes };
  }
  const fails = preview.sight === 'none' || preview.failure?.index === 0;
  if (fails && isRefused) return noted(say('evm.sight.refused'));
  if (preview.sight === 'none') return unseen(report, preview.cause);
  if (fails) return unseen(report, 'fails');
  return withEffects(report, said, preview, findings, holder);
}

export function withPreview(
  report: Report,
  said: Said,
  findings: Findings | undefined,
  holder: Holder,
): Report {
  const shown = withSight(report, said, findings, holder);
  if (!findings) return shown;
  const { known, preview } = findings;
  const leaves = said.calls.flatMap((call) => (call ? leavesOf(call) : []));
  const effects = preview && 'moves' in preview ? preview : undefined;
  return withFacts(shown, tradeFacts(leaves, effects, known, holder));
}
