import { startReview } from '../../pipeline/approvals/in-page.ts';
import { lookForAllowances, type Revocation, revocationIntent } from './look.ts';

export const ALLOWANCE_CALLS = {
  lookForAllowances,
  startRevocation: async (input: Revocation & { id: string }) =>
    startReview(input.id, await revocationIntent(input)),
};
