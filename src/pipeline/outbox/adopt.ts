import type { Network } from '../../model/network.ts';
import { storeLane, withLaneLock } from './lanes.ts';
import { laneAt } from './restart.ts';
import { type Activity, findActivity, isUnsent, keyOf } from './store.ts';

/**
 * Has signed bytes followed to a proven end, for an owner that kept them apart: their record may be
 * cleared or lost, or be one that 0.1.0 closed on a node's first word. Tells whether the
 * outbox was not following them before.
 */
export async function adopt(kept: Activity, network: Network): Promise<boolean> {
  const known = await findActivity(kept.id);
  if (known?.open || known?.end) return false;
  return withLaneLock(kept, async () => {
    const stored = await findActivity(kept.id);
    if (stored?.open || stored?.end) return false;
    const record: Activity = {
      ...{ ...kept, ...stored, open: keyOf(kept), block: undefined, fee: undefined },
      status: isUnsent(stored ?? kept) ? 'refused' : 'pending',
    };
    await storeLane({ ...(await laneAt(kept, network)), idleLooks: 0 }, [record]);
    return true;
  });
}
