// The alarm wakes a stopped worker for as long as anything is being sent or followed.
import browser from 'webextension-polyfill';
import { exclusive } from '../../platform/exclusive.ts';

export const TRACKING_ALARM = 'track-pending';

let holders = 0;
let isSet = false;

/** Sets the alarm before `task` starts, and keeps it from being cleared until `task` has ended. */
export async function withAlarm<T>(task: () => Promise<T>): Promise<T> {
  holders++;
  try {
    await exclusive('alarm', async () => {
      if (!isSet) await browser.alarms.create(TRACKING_ALARM, { periodInMinutes: 0.5 });
      isSet = true;
    });
    return await task();
  } finally {
    holders--;
  }
}

/** `hasWork` is asked last, so that work which has just been stored keeps its alarm. */
export function clearAlarmUnless(hasWork: () => boolean): Promise<void> {
  return exclusive('alarm', async () => {
    if (holders > 0 || hasWork()) return;
    isSet = false;
    await browser.alarms.clear(TRACKING_ALARM);
  });
}
