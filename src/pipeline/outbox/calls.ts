import { resumeBatch, stopBatch } from './batches.ts';
import { keepTracking, trackPending } from './tracker.ts';

export const OUTBOX_CALLS = {
  trackPending: async () => trackPending(),
  /** Sets a stopped worker going again, sooner than its alarm would. */
  keepTracking: async () => keepTracking(),
  resumeBatch: ({ batchId }: { batchId: string }) => resumeBatch(batchId).then(trackPending),
  stopBatch: ({ batchId }: { batchId: string }) => stopBatch(batchId),
};
