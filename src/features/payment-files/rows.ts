// The table: each payment of a file with its status. It only informs; the signer looks for itself.
import type { Text } from '../../model/words/say.ts';
import type { Payer } from './payer.ts';
import type { Payment } from './payment.ts';
import { type Fault, type Instruction, Reason } from './sheet.ts';
import { type Bar, barTo, type Precedent } from './standing.ts';
import { runOf } from './store.ts';

export const STATUSES = [
  'ready',
  'future',
  'pending',
  'paid',
  'failed',
  'duplicate',
  'conflict',
  'invalid',
] as const;
export type Status = (typeof STATUSES)[number];

interface Verdict {
  status: Status;
  note?: Text;
  /** ISO 20022's reason code, for a payment that is rejected. */
  reason?: string;
  /** Of the transaction that carries it. For a duplicate: that of the earlier payment. */
  hash?: string;
}

export interface Row extends Verdict {
  /** From 1. */
  place: number;
  instruction: Instruction;
  /** Absent if it is invalid. */
  payment?: Payment;
}

export interface Facts {
  payer: Payer;
  precedents: Map<string, Precedent[]>;
  /** What the registry has seen, by token. */
  seen: Record<string, Bar['status']>;
  /** The runs that were started from this table, the latest last. */
  runIds: string[];
  /** The tokens of the latest, while it runs. */
  queued?: Set<string>;
  /** The tokens of each run that is under way, by its id. */
  running: Map<string, Set<string>>;
  today: string;
}

const REASONS = { duplicate: 'AM05', conflict: 'DU04' };

function barred(status: Bar['status'], note: string, hash?: string): Verdict {
  return { status, note, hash, reason: REASONS[status] };
}

function byLedger({ status, entry }: Bar, { network, address }: Payer): Verdict {
  const how = entry.state === 'paid' ? 'paid' : 'sent';
  const isHere = entry.networkId === network.id;
  const when = `on ${new Date(entry.createdAt).toJSON().slice(0, 10)}${isHere ? '' : `, on ${entry.networkId}`}`;
  if (status === 'duplicate')
    return barred(
      status,
      `Already ${how} ${when}.`,
      isHere ? (entry.hash ?? entry.open?.hash) : undefined,
    );
  const other = entry.address === address ? 'with other details' : 'from another account';
  return barred(status, `Its id was ${how} ${other} ${when}.`);
}

/** A run that has tried a payment has an entry for it, and does not try again. */
function waitsElsewhere({ token }: Payment, precedents: Precedent[], facts: Facts): boolean {
  return [...facts.running].some(
    ([id, tokens]) =>
      tokens.has(token) &&
      !facts.runIds.includes(id) &&
      !precedents.some(({ entry }) => runOf(entry) === id),
  );
}

function judge(payment: Payment, facts: Facts, sameId: number | undefined): Verdict {
  const { payer, runIds, queued } = facts;
  const precedents = facts.precedents.get(payment.id) ?? [];
  const own = precedents
    .filter((one) => one.payment.token === payment.token && runIds.includes(runOf(one.entry)))
    .map(({ entry }) => entry)
    .sort((a, b) => b.createdAt - a.createdAt);
  const paid = own.find(({ state }) => state === 'paid');
  if (paid) return { status: 'paid', hash: paid.hash };
  const sent = own.find(({ state }) => state === 'pending');
  if (sent)
    return {
      status: 'pending',
      hash: sent.open?.hash,
      note: sent.problem ?? 'Sent, not yet final.',
    };

  const bar = barTo(payment, precedents, payer);
  if (bar) return byLedger(bar, payer);
  const seen = facts.seen[payment.token];
  if (seen === 'duplicate') return barred(seen, 'The registry has it.');
  if (seen) return barred(seen, 'The registry has its id, with other details.');
  if (sameId) return barred('conflict', `Payment ${sameId} has its id, with other details.`);

  const [failed] = own;
  if (queued?.has(payment.token) && (!failed || runOf(failed) !== runIds.at(-1)))
    return { status: 'pending', note: 'Waiting for its turn.' };
  if (waitsElsewhere(payment, precedents, facts))
    return barred('duplicate', 'It waits for its turn in another run.');
  if (failed)
    return { status: 'failed', note: failed.problem, hash: failed.hash, reason: Reason.other };
  return { status: payment.date > facts.today ? 'future' : 'ready' };
}

export function rowsOf(
  instructions: Instruction[],
  read: (Payment | Fault)[],
  facts: Facts,
): Row[] {
  const [byToken, byId] = [new Map<string, number>(), new Map<string, number>()];
  return instructions.map((instruction, at) => {
    const place = at + 1;
    const payment = read[at] as Payment | Fault;
    if (!('token' in payment))
      return {
        place,
        instruction,
        status: 'invalid',
        note: payment.text,
        reason: Reason[payment.field],
      };
    const twin = byToken.get(payment.token);
    const verdict = twin
      ? barred('duplicate', `The same as payment ${twin} of this file.`)
      : judge(payment, facts, byId.get(payment.id));
    if (!twin) byToken.set(payment.token, place);
    if (!byId.has(payment.id)) byId.set(payment.id, place);
    return { place, instruction, payment, ...verdict };
  });
}
