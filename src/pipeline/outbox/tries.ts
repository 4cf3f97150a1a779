// Earlier tries of a payment: transactions like it, whose askers were told that they were not sent.
import type { Summary } from '../../chains/shared/family.ts';
import type { Following } from '../../chains/shared/following.ts';
import { encode } from '../../platform/codec.ts';
import { database } from '../../platform/storage/database.ts';
import { firstIdOf } from './attempts.ts';
import { rivalry } from './rivals.ts';
import { type Activity, historyRange, isMined, isPending, openAt, type Place } from './store.ts';
import { isLoose } from './turn.ts';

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

const alikeIn = (records: Activity[], summary: Summary): Activity[] =>
  records.filter((one) => likeness(one.summary) === likeness(summary));

/** With their speed-ups. Once one like it has been sent and reported so, those before it are past. */
export function triesOf(summary: Summary, records: Activity[]): Activity[] {
  const payments = [...Map.groupBy(alikeIn(records, summary), firstIdOf).values()];
  return payments.slice(payments.findLastIndex(([first]) => !first?.wasUnsent) + 1).flat();
}

/**
 * Those like it that could still be mined and have no retry on its way. Where they are of several
 * payments, it can take the place of the `first` one's tries only.
 */
export function looseTriesOf(
  summary: Summary,
  records: Activity[],
  following: Following,
): { all: Activity[]; first: Activity[] } {
  const areRivals = rivalry(following);
  const alike = alikeIn(records, summary);
  function isRetried(one: Activity): boolean {
    // The speed-up of an earlier payment may be its rival too, and is no retry of it.
    const later = alike.filter(({ createdAt }) => createdAt > one.createdAt).map(({ id }) => id);
    return alike.some((other) =>
      firstIdOf(other) === firstIdOf(one)
        ? isPending(other) || isMined(other)
        : later.includes(firstIdOf(other)) && isPending(other) && areRivals(other, one),
    );
  }
  const all = alike.filter((one) => one.open && isLoose(one) && !isRetried(one));
  const [lowest] = all.toSorted((a, b) => Number(a.nonce - b.nonce));
  return { all, first: all.filter((one) => lowest && areRivals(one, lowest)) };
}

/** Whether one like it has lost to something else, and a reorg or a late answer could undo that. */
export function mayReturn(summary: Summary, records: Activity[]): boolean {
  const alike = alikeIn(records, summary);
  const paying = alike.filter((one) => isPending(one) || isMined(one));
  return alike.some((one) => {
    const { open, loss, isUnexplained } = one;
    if (!open || isPending(one)) return false;
    return isUnexplained || (loss !== undefined && !paying.some(({ hash }) => hash === loss.by));
  });
}
