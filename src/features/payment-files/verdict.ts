// A payment's status in the table, and what a report says has become of it.
import { say, type Text, type Words } from '../../model/words/say.ts';
import type { Clash } from './clash.ts';
import { dayOf, type Place } from './standing.ts';
import type { Entry } from './store.ts';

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

export interface Verdict {
  status: Status;
  /** ISO 20022's status. A `duplicate` that was paid in an earlier sitting is paid all the same. */
  code: 'ACSC' | 'PDNG' | 'RJCT';
  note?: Text;
  /** Why it is not reported as rejected, though it cannot be paid. */
  doubt?: Text;
  /** ISO 20022's reason code, for a payment that is rejected. */
  reason?: string;
  /** Of the transaction that carries it. */
  hash?: string;
  /** That transaction is on another network. */
  isElsewhere?: boolean;
  clash?: Clash;
}

export function whenOf({ createdAt, networkId }: Entry, { network }: Place): Words {
  const day = dayOf(createdAt);
  return networkId === network.id
    ? say('files.note.onDay', { day })
    : say('files.note.onDayElsewhere', { day, network: networkId });
}

/** The ledger has this very payment, though perhaps from another account or on another network. */
export function alreadyMade(entry: Entry, place: Place): Verdict {
  const isPaid = entry.state === 'paid';
  const when = whenOf(entry, place);
  const outcome = { code: isPaid ? 'ACSC' : 'PDNG', hash: entry.hash ?? entry.open?.hash } as const;
  const isOwn = entry.address === place.address;
  const note = say(`files.note.${isPaid ? 'paid' : 'sent'}${isOwn ? '' : 'ByOther'}`, { when });
  const isElsewhere = entry.networkId !== place.network.id;
  return { status: isOwn ? 'duplicate' : 'conflict', note, isElsewhere, ...outcome };
}

/** Why the table holds back a payment whose id an earlier one has. */
export function idTaken(clash: Clash, place: Place): Verdict {
  const { entry, place: above } = clash.earlier.at(-1) ?? {};
  let note: Words = above
    ? say('files.note.idAbove', { place: above })
    : say('files.note.idInRegistry');
  if (entry) {
    const when = whenOf(entry, place);
    note = say(entry.state === 'paid' ? 'files.note.idPaid' : 'files.note.idSent', { when });
  }
  return { status: 'conflict', code: 'RJCT', reason: 'DU04', note, clash };
}
