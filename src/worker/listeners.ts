// The worker's top level. It registers listeners and waits for nothing: every wake-up pays for it.

import browser, { type Runtime } from 'webextension-polyfill';
import { TRACKING_ALARM } from '../activity/alarm.ts';
import { refreshBadge } from '../activity/badge.ts';
import { onSettled } from '../activity/settled.ts';
import { trackPending } from '../activity/tracker.ts';
import { dropAbandonedReviews, REVIEW_ALARM } from '../approvals/in-page.ts';
import { allApprovals, withQueueLock } from '../approvals/queue.ts';
import { rejectIfWindowClosed } from '../approvals/refuse.ts';
import { inBackground } from '../lib/errors.ts';
import { countTransaction } from '../metrics/hooks.ts';
import { PUSH_ALARM, pushMetrics, startMetrics } from '../metrics/push.ts';
import { registerHints } from '../sites/hints.ts';
import { registerEthereumChoice } from '../sites/leave-ethereum.ts';
import { onSitesChanged } from '../sites/pages.ts';
import { announceChange } from '../transport/changes.ts';
import { AUTO_LOCK_ALARM, lockIfDue } from '../vault/lock.ts';
import { vaultKdf } from '../vault/vault.ts';
import { announceSettled } from '../walletconnect/announce.ts';
import { WALLETCONNECT_ALARM, wakeWalletConnect } from '../walletconnect/client.ts';
import { servePage } from './page-port.ts';
import { answerScreen, isOwnScreen } from './screen-calls.ts';

interface Restrictable {
  setAccessLevel?(options: { accessLevel: 'TRUSTED_CONTEXTS' }): Promise<void>;
}

/** Keeps the spare vault from content scripts where the browser can (Chrome 140 and later). */
async function restrictLocalStorage(): Promise<void> {
  await (browser.storage.local as Restrictable).setAccessLevel?.({
    accessLevel: 'TRUSTED_CONTEXTS',
  });
}

/** Alarms, registered scripts and the badge may not outlive a browser restart or an update. */
function onStart(): void {
  inBackground(restrictLocalStorage());
  inBackground(registerHints());
  inBackground(registerEthereumChoice());
  // Opening the queue drops what the last run of the browser left in it.
  inBackground(allApprovals().then(refreshBadge));
  trackPending();
}

async function offerSetUp(): Promise<void> {
  if (!(await vaultKdf()))
    await browser.tabs.create({ url: browser.runtime.getURL('/wallet.html') });
}

export function registerListeners(): void {
  browser.runtime.onConnect.addListener(servePage);
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    isOwnScreen(sender) && typeof message === 'string' ? answerScreen(message) : undefined,
  );
  browser.windows.onRemoved.addListener(() => inBackground(withQueueLock(rejectIfWindowClosed)));
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === AUTO_LOCK_ALARM) inBackground(lockIfDue());
    if (name === REVIEW_ALARM) inBackground(dropAbandonedReviews());
    if (name === TRACKING_ALARM) trackPending();
    if (name === WALLETCONNECT_ALARM) wakeWalletConnect();
    if (name === PUSH_ALARM) inBackground(pushMetrics());
  });
  onSitesChanged(wakeWalletConnect);
  onSettled(countTransaction);
  onSettled(({ networkId, accountId }) =>
    inBackground(announceSettled(networkId, accountId).then(wakeWalletConnect)),
  );
  browser.runtime.onStartup.addListener(onStart);
  browser.runtime.onInstalled.addListener(({ reason }) => {
    onStart();
    if (reason === 'install') inBackground(offerSetUp());
  });
  startMetrics();
  // The last worker may have stopped between storing a change and telling the screens of it.
  announceChange();
}
