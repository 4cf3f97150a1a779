import { batches } from './batches.ts';
import { forgetFailures } from './failures.ts';
import { giveUp } from './give-up.ts';
import { keepTracking, trackPending } from './tracker.ts';

export const OUTBOX_CALLS = {
  trackPending: async () => trackPending(),
  /** Sets a stopped worker going again, sooner than its alarm would. */
  keepTracking: async () => keepTracking(),
  giveUp: ({ activityId }: { activityId: string }) => giveUp(activityId),
  /** The person has seen these sends fail. */
  forgetFailures: ({ ids }: { ids: string[] }) => forgetFailures(ids),
  resumeBatch: ({ batchId }: { batchId: string }) => batches.resume(batchId),
  stopBatch: ({ batchId }: { batchId: string }) => batches.stop(batchId),
};
