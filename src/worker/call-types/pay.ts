import type { PaySettings } from '../../features/merchant/settings.ts';
import type { Bill, Option, Quote } from '../../features/merchant/store.ts';

/** `id` is the payment's, from its link. */
export interface PayCalls {
  savePaySettings(input: PaySettings): void;
  /** Shows the gateway these accounts' addresses, and no others. */
  quotePayment(input: { id: string; accountIds: string[] }): Quote;
  choosePayment(input: { bill: Bill; option: Option }): void;
  reviewPaymentStep(input: { id: string; stepId: string }): void;
  /** Must come before the review is ended, which forgets its outcome. */
  keepPaymentResult(input: { id: string }): void;
  /** Gives the milliseconds until it is worth calling again, if it is. */
  advancePayment(input: { id: string }): number | undefined;
  dropPayment(input: { id: string }): void;
}
