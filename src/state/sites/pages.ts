// Reaching pages, whether or not their port is open.
import browser from 'webextension-polyfill';
import type { TabMessage } from '../../model/page-messages.ts';

const ANSWER_TIME_MS = 1000;

export interface PageAddress {
  tabId: number;
  frameId: number;
  documentId: string;
}

const openPorts = new Set<() => void>();

/** Lets an open port push new state ahead of its next reply. Returns the way to stop. */
export function onSitesChanged(listener: () => void): () => void {
  openPorts.add(listener);
  return () => openPorts.delete(listener);
}

/** The message says only that something changed: each page then asks for its own state. */
export async function tellPages(): Promise<void> {
  for (const listener of openPorts) listener();
  const message: TabMessage = { type: 'changed' };
  for (const { id } of await browser.tabs.query({ discarded: false })) {
    // Most tabs have no listener, and a frozen one answers only when it thaws.
    if (id !== undefined) browser.tabs.sendMessage(id, message).catch(() => {});
  }
}

/** A page that is too busy to answer counts as open. */
export function isPageOpen({ tabId, frameId, documentId }: PageAddress): Promise<boolean> {
  const message: TabMessage = { type: 'is-open', documentId };
  return Promise.race([
    browser.tabs.sendMessage(tabId, message, { frameId }).then(
      (answer) => answer === true,
      () => false,
    ),
    new Promise<boolean>((resolve) => setTimeout(resolve, ANSWER_TIME_MS, true)),
  ]);
}
