import { changeSettings } from '../../platform/storage/settings.ts';
import type { PayCalls } from '../../worker/call-types/pay.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { advancePayment, dropPayment, keepResult, reviewStep } from './progress.ts';
import { choosePayment, quotePayment } from './start.ts';

export const PAY_HANDLERS: HandlersOf<PayCalls> = {
  savePaySettings: (pay) => changeSettings({ pay }),
  quotePayment: ({ id, accountIds }) => quotePayment(id, accountIds),
  choosePayment: ({ bill, option }) => choosePayment(bill, option),
  reviewPaymentStep: ({ id, stepId }) => reviewStep(id, stepId),
  keepPaymentResult: ({ id }) => keepResult(id),
  advancePayment: ({ id }) => advancePayment(id),
  dropPayment: ({ id }) => dropPayment(id),
};
