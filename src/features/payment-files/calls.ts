import { startReview } from '../../pipeline/approvals/in-page.ts';
import { keepTracking, trackPending } from '../../pipeline/outbox/tracker.ts';
import type { PaymentCalls } from '../../worker/call-types/payments.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { mergeBackup } from '../backup/backup.ts';
import { resumeRun, stopRun } from './control.ts';
import { mapCurrency } from './currencies.ts';
import { payingHolder, paymentsIntent } from './intent.ts';
import { findRegistries, seenBy } from './registry.ts';
import { mendLedger } from './spare.ts';

export const PAYMENT_HANDLERS: HandlersOf<PaymentCalls> = {
  mendLedger: () => mendLedger().finally(keepTracking),
  findRegistry: async (paying) => (await findRegistries(await payingHolder(paying)))[0] ?? null,
  async askRegistry({ asked, ...paying }) {
    const holder = await payingHolder(paying);
    return seenBy(await findRegistries(holder), asked, holder.network);
  },
  mapCurrency,
  startPayments: async ({ id, file, ...paying }) =>
    startReview(id, await paymentsIntent(paying, file)),
  resumeRun: ({ id }) => resumeRun(id).then(trackPending),
  stopRun: ({ id }) => stopRun(id),
  keepTracking: async () => keepTracking(),
  mergeBackup: ({ text, key }) =>
    mergeBackup(text, key).finally(() => {
      key.fill(0);
      trackPending();
    }),
};
