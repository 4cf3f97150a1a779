import type { Hex } from '../../model/fields.ts';
import { startReview } from '../../pipeline/approvals/in-page.ts';
import { keepTracking } from '../../pipeline/outbox/tracker.ts';
import { dismissMissed } from './control.ts';
import { mapCurrency } from './currencies.ts';
import { type PayingAccount, payingHolder, paymentsIntent } from './intent.ts';
import { type Asked, findRegistries, recordedHashes, seenBy } from './registry.ts';
import { runs } from './run.ts';
import { mendLedger } from './spare.ts';
import type { RunFile } from './store.ts';

export const PAYMENT_FILE_CALLS = {
  /** Gives each copy of the ledger what it lacks. Counts the spare records that do not decrypt. */
  mendLedger: () => mendLedger().finally(keepTracking),
  findRegistry: async (paying: PayingAccount): Promise<Hex | null> =>
    (await findRegistries(await payingHolder(paying)))[0] ?? null,
  /** What the registry would refuse, by token. */
  async askRegistry({ asked, ...paying }: PayingAccount & { asked: Asked[] }) {
    const holder = await payingHolder(paying);
    return seenBy(await findRegistries(holder), asked, holder.network);
  },
  recordedHashes: async (paying: PayingAccount) => recordedHashes(await payingHolder(paying)),
  mapCurrency,
  /** With no file, the review is of the registry's deployment. */
  startPayments: async ({ id, file, ...paying }: PayingAccount & { id: string; file?: RunFile }) =>
    startReview(id, await paymentsIntent(paying, file)),
  resumeRun: ({ id }: { id: string }) => runs.resume(id),
  stopRun: ({ id }: { id: string }) => runs.stop(id),
  dismissMissed: ({ id }: { id: string }) => dismissMissed(id),
};
