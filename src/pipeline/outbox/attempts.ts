// A payment is its first transaction, with the speed-ups and cancellations that followed it.
import { database } from '../../platform/storage/database.ts';
import { type Activity, findActivity, isMined, isPending } from './store.ts';

export interface Standing {
  /** In the order that they were signed. */
  attempts: Activity[];
  first: Activity;
  /** The one that was mined, or else the newest that is pending, or else the first. */
  lead: Activity;
  /** The payment's own transaction. It is the lead, unless that is a cancellation. */
  payment: Activity;
}

export const firstIdOf = ({ id, speedsUp, cancels }: Activity): string => cancels ?? speedsUp ?? id;

export function standingAmong(attempts: [Activity, ...Activity[]]): Standing {
  const [first] = attempts;
  const leadOf = (some: Activity[]): Activity =>
    some.find(isMined) ?? some.findLast(isPending) ?? first;
  return {
    attempts,
    first,
    lead: leadOf(attempts),
    payment: leadOf(attempts.filter(({ cancels }) => !cancels)),
  };
}

/** Nothing if no transaction has been signed under this id. */
export async function standingOf(firstId: string): Promise<Standing | undefined> {
  const { store } = (await database()).transaction('activity');
  const [first, ...later] = await Promise.all([
    store.get(firstId),
    store.index('speedsUp').getAll(firstId),
    store.index('cancels').getAll(firstId),
  ]);
  return first && standingAmong([first, ...later.flat().sort((a, b) => a.createdAt - b.createdAt)]);
}

/** For any of a payment's transactions. */
export async function standingWith(id: string): Promise<Standing | undefined> {
  const record = await findActivity(id);
  return record && ((await standingOf(firstIdOf(record))) ?? standingAmong([record]));
}
