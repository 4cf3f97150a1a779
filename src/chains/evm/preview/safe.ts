// What a Safe's transaction does to the Safe's own balances, and the hash that its owners sign.
import { concatHex, encodeAbiParameters, keccak256, numberToHex } from 'viem';
import { sum } from '../../../model/amount.ts';
import { type Fact, finding, type Report, withFacts } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import { asIs, type Row } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import type { Holder } from '../../shared/family.ts';
import { type Call, type Decoded, type DecodedAs, leavesOf } from '../decode/action.ts';
import { tradedAmount } from '../decode/explain-trade.ts';
import { COIN } from '../decode/legs.ts';
import { claimsOf } from '../decode/read.ts';
import { argumentsOf } from '../decode/words.ts';
import type { Known } from '../known.ts';
import { contractAt, ethReader, firstWord } from '../tokens.ts';
import type { Effects, Findings } from './findings.ts';
import { withPreview } from './show.ts';

const NONCE = '0xaffed0e0';
const DOMAIN_SEPARATOR = '0xf698da25';
const SAFE_TX_TYPE = 0xbb8310d486368db6bd6f849402fdd73ad53d316b5a4b2644ad6efe0f941286d8n;

/** A trial makes the steps as plain calls, which these are not. */
export const isTriable = ({ steps }: DecodedAs<'safe'>): boolean =>
  steps.every(({ kind }) => kind !== 'delegate' && kind !== 'unread');

/** `execTransaction` names no nonce: it takes the Safe's next. */
export async function askSafeHash(
  { to, data }: Call,
  { network }: Holder,
): Promise<Findings['safeHash']> {
  const ask = contractAt(ethReader, network, to);
  const [nonce, domain] = await Promise.all(
    [NONCE, DOMAIN_SEPARATOR].map((one) => ask(one).then(firstWord)),
  );
  if (nonce === undefined || domain === undefined) return undefined;
  const args = argumentsOf(data);
  const field = (at: number): bigint =>
    at === 2 ? BigInt(keccak256(args.bytes(at))) : args.uint(at);
  const words = [SAFE_TX_TYPE, ...Array.from({ length: 9 }, (_, at) => field(at)), nonce];
  const struct = keccak256(
    encodeAbiParameters(
      words.map(() => ({ type: 'uint256' })),
      words,
    ),
  );
  return {
    nonce,
    hash: keccak256(concatHex(['0x1901', numberToHex(domain, { size: 32 }), struct])),
  };
}

export function safeHashRows(found: Findings['safeHash']): Row[] {
  if (!found) return [];
  const nonce =
    found.nonce === undefined ? [] : [{ label: say('label.safeNonce'), text: asIs(found.nonce) }];
  return [{ label: say('label.safeHash'), text: asIs(found.hash) }, ...nonce];
}

function paymentsOf(token: Hex, leaves: Decoded[]): { to: Hex; amount: bigint }[] {
  return leaves.flatMap((call) => {
    if (call.kind === 'plain') return token === COIN ? { to: call.to, amount: call.value } : [];
    if (call.kind !== 'transfer') return [];
    return call.moves.flatMap((move) =>
      move.token === token ? { to: call.recipient, amount: move.amount } : [],
    );
  });
}

/** Nine tenths or more of an asset are paid out, or leave while nothing arrives. */
function drainFacts(steps: Decoded[], effects: Effects, known: Known, { network }: Holder): Fact[] {
  const moves = [
    { token: COIN, amount: effects.coin, held: effects.held, item: undefined },
    ...effects.moves,
  ];
  const hasReturn = moves.some(({ amount }) => amount > 0n);
  return moves.flatMap(({ token, amount, held = 0n, item }): Fact[] => {
    const isMost = (part: bigint): boolean => part * 10n >= held * 9n;
    if (item || known.tokens.get(token)?.isCollection || amount >= 0n || !isMost(-amount))
      return [];
    const payments = paymentsOf(token, steps.flatMap(leavesOf));
    const isPaid = isMost(sum(payments.map((one) => one.amount)));
    if (hasReturn && !isPaid) return [];
    const shown = (value: bigint) => tradedAmount(token, value, known, network);
    const recipients = isPaid ? payments.map(({ to }) => to) : [];
    return [{ kind: 'drain', amount: shown(-amount), held: shown(held), recipients }];
  });
}

function previewOf(
  blank: Report,
  call: DecodedAs<'safe'>,
  tried: Findings | undefined,
  safe: Holder,
): Report {
  const { steps } = call;
  const unknown = {
    ...blank,
    rows: [{ label: say('label.preview'), text: say('evm.sight.safeUnknown') }],
  };
  if (!isTriable(call)) return unknown;
  const effects = tried?.preview && 'moves' in tried.preview ? tried.preview : undefined;
  // The steps stand or fall together, and what fails today may work when it is carried out.
  if (effects?.failure)
    return withFacts(unknown, [finding('finding.safeFails', { reason: effects.failure.reason })]);
  const said = {
    calls: steps,
    claims: claimsOf(steps, safe.address),
    sent: sum(steps.map(({ value }) => value)),
  };
  const shown = withPreview(blank, { ...said, isOfSafe: true }, tried, safe);
  return tried && effects ? withFacts(shown, drainFacts(steps, effects, tried.known, safe)) : shown;
}

export function withSafePreview(
  report: Report,
  call: DecodedAs<'safe'>,
  tried: Findings | undefined,
  holder: Holder,
): Report {
  const blank = { headline: report.headline, action: report.action, rows: [] };
  const {
    rows,
    changes = [],
    facts = [],
  } = previewOf(blank, call, tried, { ...holder, address: call.to });
  const marked = changes.map((change) => ({ ...change, isOfSafe: true }));
  const group = rows.length > 0 ? [{ label: say('label.inTheSafe'), rows }] : [];
  return withFacts({ ...report, changes: [...marked, ...(report.changes ?? [])] }, facts, group);
}
