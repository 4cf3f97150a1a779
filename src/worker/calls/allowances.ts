import { lookForAllowances, revocationIntent } from '../../allowances/look.ts';
import { changeLimit } from '../../approvals/decide.ts';
import { startReview } from '../../approvals/in-page.ts';
import type { AllowanceCalls } from '../../transport/calls/allowances.ts';
import type { HandlersOf } from './handlers-of.ts';

export const ALLOWANCE_HANDLERS: HandlersOf<AllowanceCalls> = {
  changeLimit: ({ id, index, typed }) => changeLimit(id, index, typed),
  lookForAllowances,
  startRevocation: async (input) => startReview(input.id, await revocationIntent(input)),
};
