// Earlier tries of a payment: transactions like it, whose askers were told that they were not sent.
import type { Summary } from '../../chains/shared/family.ts';
import { encode } from '../../platform/codec.ts';
import { database } from '../../platform/storage/database.ts';
import { firstIdOf } from './attempts.ts';
import { type Activity, historyRange, openAt, type Place } from './store.ts';

/** Of the records that have ended, only this many are read, so that a long history costs no more. */
const LATEST = 100;

/** Those that can still change, and the latest, in the order that they were signed. */
export async function recordsInMind(place: Place): Promise<Activity[]> {
  const history = (await database()).transaction('activity').store.index('history');
  const all = historyRange(place.networkId, place.address);
  const oldest = await (await history.openKeyCursor(all, 'prev'))?.advance(LATEST - 1);
  const latest = await history.getAll(oldest ? IDBKeyRange.bound(oldest.key, all.upper) : all);
  const older = (await openAt(place)).filter(({ id }) => !latest.some((one) => one.id === id));
  return [...older, ...latest].sort((a, b) => a.createdAt - b.createdAt);
}

/** A payment is known by whom it pays and how much, whoever asks for it and whatever it is called. */
function likeness({ title, counterparty, amount }: Summary): string {
  return encode([counterparty, amount ? [amount.value, amount.symbol, amount.decimals] : title]);
}

/** With their speed-ups. Once one like it has been sent and reported so, those before it are past. */
export function triesOf(summary: Summary, records: Activity[]): Activity[] {
  const wanted = likeness(summary);
  const alike = records.filter((one) => likeness(one.summary) === wanted);
  const payments = [...Map.groupBy(alike, firstIdOf).values()];
  return payments.slice(payments.findLastIndex(([first]) => !first?.wasUnsent) + 1).flat();
}
