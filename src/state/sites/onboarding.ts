// A site that sent someone to install Valise gets them back after set-up.
import browser from 'webextension-polyfill';
import { sessionItem } from '../../platform/storage/session.ts';

interface Referrer {
  tabId: number;
  origin: string;
}

const referrerItem = sessionItem<Referrer>('referrer');

export const rememberReferrer = referrerItem.set;

export async function returnToReferrer(): Promise<void> {
  const referrer = await referrerItem.get();
  if (!referrer) return;
  await referrerItem.remove();
  const tab = await browser.tabs.get(referrer.tabId).catch(() => undefined);
  if (!tab?.url || new URL(tab.url).origin !== referrer.origin) return;
  await browser.tabs.update(referrer.tabId, { active: true });
  if (tab.windowId !== undefined) await browser.windows.update(tab.windowId, { focused: true });
}
