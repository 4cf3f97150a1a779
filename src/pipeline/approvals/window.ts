// The one approval window. Callers hold the queue lock.
import browser from 'webextension-polyfill';
import { cachedSessionItem } from '../../platform/storage/session.ts';
import { forgetFailures } from './failures.ts';

const SIZE = { width: 380, height: 640 };
const MARGIN = 16;

const windowItem = cachedSessionItem<number>('approval-window');

/** Whether the window was opened and the person has closed it since. */
export async function wasWindowClosed(): Promise<boolean> {
  const id = await windowItem.get();
  return id !== undefined && !(await browser.windows.get(id).catch(() => undefined));
}

export const hasWindow = async (): Promise<boolean> => (await windowItem.get()) !== undefined;

export async function forgetWindow(): Promise<void> {
  await forgetFailures();
  await windowItem.remove();
}

async function createWindow(): Promise<number | undefined> {
  const options = {
    url: browser.runtime.getURL('/approval.html'),
    type: 'popup',
    ...SIZE,
  } as const;
  try {
    const { left = 0, top = 0, width = 0 } = await browser.windows.getLastFocused();
    const corner = { left: left + width - SIZE.width - MARGIN, top: top + MARGIN };
    return (await browser.windows.create({ ...options, ...corner })).id;
  } catch {
    // Chrome refuses bounds that are mostly off screen.
    return (await browser.windows.create(options)).id;
  }
}

export async function showWindow({ focus }: { focus: boolean }): Promise<void> {
  const id = await windowItem.get();
  if (id === undefined) {
    const created = await createWindow();
    if (created !== undefined) await windowItem.set(created);
  } else if (focus) {
    // If it has just been closed, the event for that settles what it held.
    await browser.windows.update(id, { focused: true }).catch(() => {});
  }
}

/** Forgets the window first, so that this closing is not taken for the person's. */
export async function closeWindow(): Promise<void> {
  const id = await windowItem.get();
  if (id === undefined) return;
  await forgetWindow();
  await browser.windows.remove(id).catch(() => {});
}
