import { changeSettings } from '../../platform/storage/settings.ts';
import { advancePayment, dropPayment, keepResult, reviewStep } from './progress.ts';
import type { PaySettings } from './settings.ts';
import { choosePayment, quotePayment } from './start.ts';
import type { Bill, Option } from './store.ts';

/** `id` is the payment's, from its link. */
export const MERCHANT_CALLS = {
  savePaySettings: (pay: PaySettings) => changeSettings({ pay }),
  /** Shows the gateway these accounts' addresses, and no others. */
  quotePayment: ({ id, accountIds }: { id: string; accountIds: string[] }) =>
    quotePayment(id, accountIds),
  choosePayment: ({ bill, option }: { bill: Bill; option: Option }) => choosePayment(bill, option),
  reviewPaymentStep: ({ id, stepId }: { id: string; stepId: string }) => reviewStep(id, stepId),
  /** Must come before the review is ended, which forgets its outcome. */
  keepPaymentResult: ({ id }: { id: string }) => keepResult(id),
  /** Gives the milliseconds until it is worth calling again, if it is. */
  advancePayment: ({ id }: { id: string }) => advancePayment(id),
  dropPayment: ({ id }: { id: string }) => dropPayment(id),
};
