import { keepTracking, trackPending } from '../../activity/tracker.ts';
import { startReview } from '../../approvals/in-page.ts';
import { mergeBackup } from '../../backup/backup.ts';
import { resumeRun, stopRun } from '../../payments/control.ts';
import { mapCurrency } from '../../payments/currencies.ts';
import { payingSigner, paymentsIntent } from '../../payments/intent.ts';
import { findRegistries, seenBy } from '../../payments/registry.ts';
import { mendLedger } from '../../payments/spare.ts';
import type { PaymentCalls } from '../../transport/calls/payments.ts';
import type { HandlersOf } from './handlers-of.ts';

export const PAYMENT_HANDLERS: HandlersOf<PaymentCalls> = {
  mendLedger: () => mendLedger().finally(keepTracking),
  findRegistry: async (paying) => (await findRegistries(await payingSigner(paying)))[0] ?? null,
  async askRegistry({ asked, ...paying }) {
    const signer = await payingSigner(paying);
    return seenBy(await findRegistries(signer), asked, signer.network);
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
