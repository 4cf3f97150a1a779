// The worker's top level. It registers listeners and waits for nothing: every wake-up pays for it.

import browser, { type Runtime } from 'webextension-polyfill';
import { withdrawReplacementsOf } from '../features/history/replace.ts';
import { scan } from '../features/links/approval.ts';
import {
  followPayments,
  followSettled,
  MERCHANT_ALARM,
  paymentReviews,
} from '../features/merchant/follow.ts';
import { PUSH_ALARM, pushMetrics, startMetrics } from '../features/metrics/push.ts';
import { payments } from '../features/payment-files/approval.ts';
import { runs } from '../features/payment-files/run.ts';
import { settlement } from '../features/payment-files/settle.ts';
import { registerEthereumChoice } from '../features/sites/leave-ethereum.ts';
import { announceSettled } from '../features/walletconnect/announce.ts';
import { propose } from '../features/walletconnect/approval.ts';
import { WALLETCONNECT_ALARM, wakeWalletConnect } from '../features/walletconnect/client.ts';
import { AUTO_LOCK_ALARM, lockIfDue } from '../keys/vault/lock.ts';
import { vaultKdf } from '../keys/vault/vault.ts';
import { inBackground } from '../model/errors.ts';
import { dropAbandonedReviews, REVIEW_ALARM } from '../pipeline/approvals/in-page.ts';
import { addHandlers } from '../pipeline/approvals/intents/handlers.ts';
import { addReviewOwner } from '../pipeline/approvals/owners.ts';
import { allApprovals, withQueueLock } from '../pipeline/approvals/queue.ts';
import { rejectIfWindowClosed, withdrawUngranted } from '../pipeline/approvals/refuse.ts';
import { refreshBadge } from '../pipeline/badge.ts';
import { TRACKING_ALARM } from '../pipeline/outbox/alarm.ts';
import { batches, stopUngrantedBatches } from '../pipeline/outbox/batches.ts';
import { onSettled } from '../pipeline/outbox/settled.ts';
import { addDuty, keepTracking, trackPending } from '../pipeline/outbox/tracker.ts';
import { announceChange } from '../platform/changes.ts';
import { countTransaction } from '../platform/metrics.ts';
import { registerHints } from '../state/sites/hints.ts';
import { onSitesChanged } from '../state/sites/pages.ts';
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
  inBackground(followPayments());
}

async function offerSetUp(): Promise<void> {
  if (!(await vaultKdf()))
    await browser.tabs.create({ url: browser.runtime.getURL('/wallet.html') });
}

export function registerListeners(): void {
  addHandlers({ payments, propose, scan });
  addReviewOwner(paymentReviews);
  browser.runtime.onConnect.addListener(servePage);
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    isOwnScreen(sender) && typeof message === 'string' ? answerScreen(message) : undefined,
  );
  browser.windows.onRemoved.addListener(() => inBackground(withQueueLock(rejectIfWindowClosed)));
  browser.alarms.onAlarm.addListener(({ name }) => {
    if (name === AUTO_LOCK_ALARM) inBackground(lockIfDue());
    if (name === REVIEW_ALARM) inBackground(dropAbandonedReviews());
    if (name === TRACKING_ALARM) keepTracking();
    if (name === WALLETCONNECT_ALARM) wakeWalletConnect();
    if (name === MERCHANT_ALARM) inBackground(followPayments());
    if (name === PUSH_ALARM) inBackground(pushMetrics());
  });
  onSitesChanged(wakeWalletConnect);
  onSitesChanged(() => inBackground(withdrawUngranted()));
  onSitesChanged(() => inBackground(stopUngrantedBatches()));
  for (const duty of [batches, settlement, runs]) addDuty(duty);
  onSettled(countTransaction);
  onSettled((record) => inBackground(followSettled(record)));
  onSettled((record) => inBackground(withdrawReplacementsOf(record)));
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
