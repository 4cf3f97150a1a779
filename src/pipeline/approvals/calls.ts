import type { FeeChoice } from '../../model/fees.ts';
import type { Decision } from './approval.ts';
import { approve, changeFee, changeLimit, check, reveal } from './decide.ts';
import { endReview, reviewOutcome } from './in-page.ts';
import { reconcile, reject } from './refuse.ts';
import { setSilenced, silenceAskerOf } from './silence.ts';

interface Which {
  id: string;
}

export const APPROVAL_CALLS = {
  /** Finishes what was decided, and withdraws what was asked by pages that have gone. */
  reconcileApprovals: reconcile,
  checkApproval: ({ id }: Which) => check(id),
  changeFee: ({ id, choice }: Which & { choice: FeeChoice }) => changeFee(id, choice),
  /** Lowers the allowance of an approval's nth transaction to the amount that was typed. */
  changeLimit: ({ id, index, typed }: Which & { index: number; typed: string }) =>
    changeLimit(id, index, typed),
  /** Plain text that the person may read before the site gets it. */
  revealApproval: ({ id }: Which) => reveal(id),
  approve: ({ id, revision, decision }: Which & { revision: number; decision: Decision }) =>
    approve(id, revision, decision),
  reject: ({ ids }: { ids: string[] }) => reject(ids),
  /** Rejects all that this approval's asker has waiting, and all that it asks from now on. */
  silence: ({ id }: Which) => silenceAskerOf(id),
  unsilence: ({ key }: { key: string }) => setSilenced(key, false),

  reviewOutcome: ({ id }: Which) => reviewOutcome(id),
  endReview: ({ id }: Which) => endReview(id),
};
