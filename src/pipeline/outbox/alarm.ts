// The alarm wakes a stopped worker for as long as anything is pending.
import browser from 'webextension-polyfill';

export const TRACKING_ALARM = 'track-pending';

export async function startTrackingAlarm(): Promise<void> {
  await browser.alarms.create(TRACKING_ALARM, { periodInMinutes: 0.5 });
}

export async function stopTrackingAlarm(): Promise<void> {
  await browser.alarms.clear(TRACKING_ALARM);
}
