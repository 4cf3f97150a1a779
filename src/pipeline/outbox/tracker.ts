// Follows pending transactions to their receipts, and moves batches and payment runs on.

import { advanceRuns } from '../../features/payment-files/run.ts';
import { settleLedger } from '../../features/payment-files/settle.ts';
import { inBackground } from '../../model/errors.ts';
import { startTrackingAlarm, stopTrackingAlarm } from './alarm.ts';
import { advanceBatch } from './batches.ts';
import { follow } from './follow.ts';
import { type Activity, allPending, runningBatches } from './store.ts';

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 4000;

/** In nonce order, so that a dropped transaction is sent again before those that wait on it. */
async function followInOrder(records: Activity[]): Promise<void> {
  for (const { id } of records) await follow(id);
}

/** Tells whether anything is left to follow. */
async function pass(): Promise<boolean> {
  const byAccount = Map.groupBy(await allPending(), (sent) => `${sent.networkId} ${sent.address}`);
  // A dead node holds up only its own transactions, which the next pass tries again.
  await Promise.allSettled([...byAccount.values()].map(followInOrder));
  const moving = await Promise.all((await runningBatches()).map(({ id }) => advanceBatch(id)));
  const runs = await advanceRuns();
  if (runs === 'moved') waitMs = FIRST_WAIT_MS;
  moving.push(runs !== 'idle', await settleLedger());
  return moving.includes(true) || (await allPending()).length > 0;
}

let isRunning = false;
let waitMs = FIRST_WAIT_MS;
let isAskedAgain = false;

/** Timers do not keep the worker alive. When it stops, the alarm starts this again. */
async function run(): Promise<void> {
  let hasAlarm = false;
  do {
    isAskedAgain = false;
    while (await pass()) {
      if (!hasAlarm) await startTrackingAlarm();
      hasAlarm = true;
      await new Promise((wake) => setTimeout(wake, waitMs));
      waitMs = Math.min(waitMs * 1.5, LONGEST_WAIT_MS);
    }
    await stopTrackingAlarm();
    hasAlarm = false;
  } while (isAskedAgain);
}

/** As `trackPending`, but it does not hurry a tracker that is running. */
export function keepTracking(): void {
  if (!isRunning) trackPending();
}

export function trackPending(): void {
  waitMs = FIRST_WAIT_MS;
  isAskedAgain = true;
  if (isRunning) return;
  isRunning = true;
  inBackground(
    run().finally(() => {
      isRunning = false;
    }),
  );
}
