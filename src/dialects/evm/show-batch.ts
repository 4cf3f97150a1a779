import browser from 'webextension-polyfill';
import { exclusive } from '../../platform/exclusive.ts';
import { sessionItem } from '../../platform/storage/session.ts';

const tabItem = sessionItem<number>('batch-tab');

/** Opens a batch's page. It takes the place of the last one, so that a site cannot pile up tabs. */
export function showBatch(id: string): Promise<void> {
  return exclusive('show-batch', async () => {
    const page = browser.runtime.getURL('/wallet.html#/batch');
    const earlierId = await tabItem.get();
    const earlier =
      earlierId === undefined
        ? undefined
        : await browser.tabs.get(earlierId).catch(() => undefined);
    const url = `${page}?id=${encodeURIComponent(id)}`;
    // The browser hides our own tabs' URLs from us, and shows those of sites.
    const isStillOurs = earlier !== undefined && (earlier.url ?? page).startsWith(page);
    const tab = await (isStillOurs
      ? browser.tabs.update(earlierId, { url, active: true })
      : browser.tabs.create({ url }));
    if (tab.id !== undefined) await tabItem.set(tab.id);
  });
}
