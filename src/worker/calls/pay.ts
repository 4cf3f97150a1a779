import { advancePayment, dropPayment, keepResult, reviewStep } from '../../pay/progress.ts';
import { choosePayment, quotePayment } from '../../pay/start.ts';
import { changeSettings } from '../../storage/settings.ts';
import type { PayCalls } from '../../transport/calls/pay.ts';
import type { HandlersOf } from './handlers-of.ts';

export const PAY_HANDLERS: HandlersOf<PayCalls> = {
  savePaySettings: (pay) => changeSettings({ pay }),
  quotePayment: ({ id, accountIds }) => quotePayment(id, accountIds),
  choosePayment: ({ bill, option }) => choosePayment(bill, option),
  reviewPaymentStep: ({ id, stepId }) => reviewStep(id, stepId),
  keepPaymentResult: ({ id }) => keepResult(id),
  advancePayment: ({ id }) => advancePayment(id),
  dropPayment: ({ id }) => dropPayment(id),
};
