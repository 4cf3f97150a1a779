// The table: each payment of a file with its status. It only informs; the signer looks for itself.
import { isAddressLike } from '../../model/account-id.ts';
import { say } from '../../model/words/say.ts';
import { type Accepted, clashOf, type Earlier, isSameDay, twinFinder } from './clash.ts';
import type { Payer } from './payer.ts';
import { identitiesOf, type Payment } from './payment.ts';
import type { Seen } from './registry.ts';
import { type Fault, type Instruction, Reason } from './sheet.ts';
import { barsTo, counts, isAlike, type Precedent, precedentsOf } from './standing.ts';
import { runOf } from './store.ts';
import { alreadyMade, idTaken, type Verdict, whenOf } from './verdict.ts';

/** So many payments of one file may share an id, as each is compared with all above it. */
const MOST_SHARING = 100;

export interface Row extends Verdict {
  /** From 1. */
  place: number;
  instruction: Instruction;
  /** Absent if it is invalid. */
  payment?: Payment;
  /** The account id that it lacks a contact for. */
  unknownAccount?: string;
}

export interface Facts {
  payer: Payer;
  precedents: Map<string, Precedent[]>;
  /** What the registry has seen, by token. */
  seen: Seen;
  /** The runs that were started from this table, the latest last. */
  runIds: string[];
  /** The tokens of the latest, while it runs. */
  queued?: Set<string>;
  /** The tokens of each run that is under way, by its id. */
  running: Map<string, Set<string>>;
  accepted: Accepted;
  today: string;
}

/** A run that has tried a payment has an entry for it, and does not try again. */
function waitsElsewhere(payment: Payment, precedents: Precedent[], facts: Facts): boolean {
  const mine = identitiesOf(payment).map(({ token }): string => token);
  return [...facts.running].some(
    ([id, tokens]) =>
      mine.some((token) => tokens.has(token)) &&
      !facts.runIds.includes(id) &&
      !precedents.some((one) => runOf(one.entry) === id && mine.includes(one.payment.token)),
  );
}

/** `above` are the file's earlier payments with its id. */
function judge(payment: Payment, facts: Facts, above: Earlier[]): Verdict & { payment?: Payment } {
  const { payer, runIds, queued } = facts;
  const precedents = precedentsOf(payment, facts.precedents);
  const own = precedents
    .filter((one) => one.payment.token === payment.token && runIds.includes(runOf(one.entry)))
    .map(({ entry }) => entry)
    .sort((a, b) => b.createdAt - a.createdAt);
  const paid = own.find(({ state }) => state === 'paid');
  if (paid) return { status: 'paid', code: 'ACSC', hash: paid.hash };
  const sent = own.find(({ state }) => state === 'pending');
  if (sent) {
    const note = sent.problem ?? say('files.note.notFinal');
    return { status: 'pending', code: 'PDNG', hash: sent.open?.hash, note };
  }

  const bars = barsTo(payment, precedents, payer);
  const same = bars.filter((one) => isAlike(one.payment, payment)).map(({ entry }) => entry);
  const made = same.find(({ state }) => state === 'paid') ?? same[0];
  if (made) return alreadyMade(made, payer);
  const seen = facts.seen[payment.token];
  if (seen === 'duplicate')
    return { status: seen, code: 'ACSC', note: say('files.note.inRegistry') };

  const [failed] = own;
  if (queued?.has(payment.token) && (!failed || runOf(failed) !== runIds.at(-1)))
    return { status: 'pending', code: 'PDNG', note: say('files.note.waiting') };
  if (waitsElsewhere(payment, precedents, facts))
    return { status: 'duplicate', code: 'PDNG', note: say('files.note.inOtherRun') };

  const due: Verdict = failed
    ? {
        status: 'failed',
        code: 'RJCT',
        reason: Reason.other,
        note: failed.problem,
        hash: failed.hash,
      }
    : { status: payment.date > facts.today ? 'future' : 'ready', code: 'PDNG' };
  if (!seen && bars.length + above.length === 0) return due;
  const clash = clashOf(payment, [...above, ...bars], facts.accepted);
  if (above.length >= MOST_SHARING) return { ...idTaken(clash, payer), clash: undefined };
  if (!clash.isAccepted) return idTaken(clash, payer);
  return { ...due, clash, payment: { ...payment, reuses: facts.accepted[payment.token] } };
}

/**
 * An accounting system pays a rejected payment again. So none is rejected while money may have gone
 * out for it: under a contact or a date that read otherwise then, or in bytes that a node refused.
 */
function unlessPaid(row: Row, { precedents, payer }: Facts): Row {
  if (row.code !== 'RJCT') return row;
  const { instruction, payment } = row;
  const { id, amount, currency, date } = payment ?? instruction;
  const isAnyCreditor = !payment || !isAddressLike(instruction.creditor);
  const found = (payment ? precedentsOf(payment, precedents) : precedents.get(id))?.find(
    ({ payment: earlier, entry }) =>
      counts(entry, payer) &&
      (isAnyCreditor || earlier.creditor === payment.creditor) &&
      earlier.amount === amount &&
      earlier.currency === currency.toUpperCase() &&
      isSameDay(earlier.date, date),
  );
  if (!found) return row;
  const doubt =
    found.entry.state === 'refused'
      ? say('files.note.mayBeMined')
      : say('files.note.mayBePaid', { when: whenOf(found.entry, payer) });
  return { ...row, code: 'PDNG', reason: undefined, doubt };
}

export function rowsOf(
  instructions: Instruction[],
  read: (Payment | Fault)[],
  facts: Facts,
): Row[] {
  const [byToken, byId] = [new Map<string, number>(), new Map<string, Earlier[]>()];
  const tokens = read.flatMap((one) => ('token' in one ? identitiesOf(one) : []));
  const twinsOf = twinFinder(
    facts.precedents,
    new Set(tokens.map(({ token }) => token)),
    facts.payer,
  );

  /** Where ids cannot be relied on, the same details under another id hold a payment back too. */
  function withTwins(row: Row, payment: Payment): Row {
    const isOpen = row.clash || ['ready', 'future', 'failed'].includes(row.status);
    const twins = isOpen && row.instruction.isIdUnsure ? twinsOf(payment) : [];
    const [twin] = twins;
    if (!twin) return row;
    const clash = clashOf(payment, [...(row.clash?.earlier ?? []), ...twins], facts.accepted);
    if (clash.isAccepted) return { ...row, clash };
    const note = say('files.note.twin', {
      id: twin.payment.id,
      when: whenOf(twin.entry, facts.payer),
    });
    return { ...row, status: 'conflict', code: 'PDNG', reason: undefined, note, clash };
  }

  return instructions.map((instruction, at): Row => {
    const place = at + 1;
    const payment = read[at] as Payment | Fault;
    if (!('token' in payment)) {
      const { field, text: note, unknownAccount } = payment;
      const verdict: Verdict = { status: 'invalid', code: 'RJCT', reason: Reason[field], note };
      return unlessPaid({ place, instruction, unknownAccount, ...verdict }, facts);
    }
    const first = byToken.get(payment.token);
    if (first) {
      const note = say('files.note.sameAbove', { place: first });
      return {
        place,
        instruction,
        payment,
        status: 'duplicate',
        code: 'RJCT',
        reason: 'AM05',
        note,
      };
    }
    const above = byId.get(payment.id) ?? [];
    const verdict = judge(payment, facts, above);
    byToken.set(payment.token, place);
    if (above.length < MOST_SHARING) byId.set(payment.id, [...above, { payment, place }]);
    return withTwins(unlessPaid({ place, instruction, payment, ...verdict }, facts), payment);
  });
}
