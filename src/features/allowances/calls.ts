import { changeLimit } from '../../pipeline/approvals/decide.ts';
import { startReview } from '../../pipeline/approvals/in-page.ts';
import type { AllowanceCalls } from '../../worker/call-types/allowances.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { lookForAllowances, revocationIntent } from './look.ts';

export const ALLOWANCE_HANDLERS: HandlersOf<AllowanceCalls> = {
  changeLimit: ({ id, index, typed }) => changeLimit(id, index, typed),
  lookForAllowances,
  startRevocation: async (input) => startReview(input.id, await revocationIntent(input)),
};
