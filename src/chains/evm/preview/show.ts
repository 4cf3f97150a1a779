// A preview as the person is shown it. Where it and the call disagree it leads, and what the call
// says stays on screen. What was not seen is said to be unknown.

import { type Fact, finding, type Report, withFacts } from '../../../model/facts.ts';
import type { Change, Row } from '../../../model/review.ts';
import { say, type Words } from '../../../model/words/say.ts';
import { permissionKey } from '../../shared/allowances.ts';
import type { Holder } from '../../shared/family.ts';
import { type Decoded, leavesOf, type Move } from '../decode/action.ts';
import { flatMove } from '../decode/explain.ts';
import type { Claims } from '../decode/read.ts';
import { grantFacts, grantText } from '../grants.ts';
import { amountOf, changeOf, type Known, nameOf, symbolOf, tokenFacts } from '../known.ts';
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
  const isSimple = leaves.every((call) => call && call.kind !== 'unknown');
  const wrapped = leaves.flatMap((call) =>
    call?.kind === 'wrap' ? { token: call.to, amount: call.amount } : [],
  );
  const { isHiding, differing } = discrepancy(moves, claims.moves, failure ? [] : wrapped);
  const isFalse = isSimple && isHiding;
  const isToSelf = leaves.some(
    (call) => call?.kind === 'transfer' && call.recipient === holder.address,
  );

  const facts: Fact[] = [
    ...(isFalse ? [finding('finding.unmentioned')] : []),
    ...(isSimple && !isFalse && !failure && !isToSelf && differing.length
      ? [finding('finding.amountDiffers')]
      : []),
    ...grantFacts(raised, known, true),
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
  const changes = changesOf(coin, moves, known, holder);
  const isQuiet = changes.length === 0 && effects.sight === 'logs' && !hasGaps && !failure;
  const sight = isQuiet ? say('evm.sight.quiet', { sight: SIGHT.logs }) : SIGHT[effects.sight];
  const rows = [
    // First, so that how much was seen is read with the changes.
    previewRow(isBehind ? say('evm.sight.behind', { sight }) : sight),
    ...report.rows,
    ...stated,
    ...detailRows(moves, effects, said, known),
  ];
  const headline = isFalse && calls.length === 1 ? say('wants.callContract') : report.headline;
  return withFacts({ ...report, headline, changes, rows }, facts);
}

export function withPreview(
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
