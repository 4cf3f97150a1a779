// Records as a list shows them: one row for each payment.
import type { Text } from '../../model/words/say.ts';
import { firstIdOf, type Standing, standingAmong, standingOf } from './attempts.ts';
import { findLane } from './lanes.ts';
import { type Activity, isPending, pendingFrom, recentActivity } from './store.ts';

export interface Listed extends Standing {
  /** A later transaction that is no part of this payment is after its place. */
  isOutbid: boolean;
  /** Why what is said of it could not be checked just now. */
  trouble?: Text;
}

/** `records` are of one place. A payment is listed where the first of its records is. */
export async function listed(records: Activity[]): Promise<Listed[]> {
  const [any] = records;
  if (!any) return [];
  const [pending, lane] = await Promise.all([
    pendingFrom(any.networkId, any.address),
    findLane(any),
  ]);
  return Promise.all(
    [...Map.groupBy(records, firstIdOf)].map(async ([firstId, some]) => {
      const known = some.toSorted((a, b) => a.createdAt - b.createdAt) as [Activity];
      const standing = (await standingOf(firstId)) ?? standingAmong(known);
      const { lead } = standing;
      const isOutbid = pending.some(
        ({ nonce, createdAt }) => nonce === lead.nonce && createdAt > lead.createdAt,
      );
      return { ...standing, isOutbid, trouble: isPending(lead) ? lane?.trouble : undefined };
    }),
  );
}

/** The newest record of each of the newest payments. */
export function recentPayments(
  networkId: string,
  address: string,
  limit: number,
): Promise<Activity[]> {
  const seen = new Set<string>();
  return recentActivity(networkId, address, limit, (record) => {
    const isNew = !record.isCleared && !seen.has(firstIdOf(record));
    seen.add(firstIdOf(record));
    return isNew;
  });
}
