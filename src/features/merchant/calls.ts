import { savePaySettings } from './credentials.ts';
import { advanceForPage } from './follow.ts';
import { askStatus } from './hand-over.ts';
import { dropPayment, keepResult, reviewStep } from './progress.ts';
import { choosePayment, quotePayment } from './start.ts';
import type { Bill, Line, Option } from './store.ts';

/** `id` is the payment's, from its link. */
export const MERCHANT_CALLS = {
  savePaySettings,
  /** Shows the gateway these accounts' addresses, and no others. */
  quotePayment: ({ id, accountIds }: { id: string; accountIds: string[] }) =>
    quotePayment(id, accountIds),
  /** For a link that somebody is paying, and that has no payment here. */
  linkStatus: (line: Line) => askStatus(line),
  choosePayment: ({ bill, option }: { bill: Bill; option: Option }) => choosePayment(bill, option),
  reviewPaymentStep: ({ id, stepId }: { id: string; stepId: string }) => reviewStep(id, stepId),
  keepPaymentResult: ({ id }: { id: string }) => keepResult(id),
  /** Gives the milliseconds until it is worth calling again, if it is. */
  advancePayment: ({ id }: { id: string }) => advanceForPage(id),
  dropPayment: ({ id }: { id: string }) => dropPayment(id),
};
