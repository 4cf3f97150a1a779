// Moves a step's result from the approvals pipeline into its payment.

import { openBox } from '../../keys/vault/box.ts';
import { conclude } from '../../pipeline/approvals/conclude.ts';
import { keptOutcome } from '../../pipeline/approvals/outcomes.ts';
import { type Activity, findActivity, replacementsOf } from '../../pipeline/outbox/store.ts';
import type { Payment, Step } from './store.ts';

const FAILURES: Partial<Record<Activity['status'], string>> = {
  failed: 'The transaction failed on its chain.',
  refused: 'The node refused the transaction.',
  replaced: 'The transaction was cancelled or replaced. Look under Activity before you try again.',
  expired: 'The transaction expired.',
};

const labelOf = ({ id }: Step): string => `payment signature ${id}`;

/** A speed-up stands in for the transaction that it replaced. */
async function sentFor({ id }: Step): Promise<Activity | undefined> {
  const sent = await findActivity(id);
  const rivals = sent?.status === 'replaced' ? await replacementsOf(sent) : [];
  return rivals.find(({ speedsUp, status }) => speedsUp === id && status !== 'replaced') ?? sent;
}

/** Gives nothing if the step stands as it did. */
export async function withResult(step: Step): Promise<Step | undefined> {
  await conclude(step.id);
  if (step.intent.kind === 'sign') {
    const outcome = await keptOutcome(step.id);
    if (!outcome || 'error' in outcome) return undefined;
    const signature = await (await openBox()).seal(labelOf(step), outcome.result);
    return { ...step, signature, isDone: true };
  }
  const sent = await sentFor(step);
  if (!sent) return undefined;
  const problem = FAILURES[sent.status];
  // That id is used up, and paid nothing. Another try gets its own, and a review of its own.
  if (problem) return { ...step, id: crypto.randomUUID(), hash: undefined, problem };
  const isDone = sent.status === 'confirmed';
  return isDone || step.hash !== sent.hash
    ? { ...step, hash: sent.hash, isDone, problem: undefined }
    : undefined;
}

/** As the gateway takes them: one for each action, in order. */
export async function resultsOf({ steps }: Payment): Promise<object[]> {
  const box = await openBox();
  return Promise.all(
    steps.map(async (step) => ({
      type: 'walletRpc',
      data: [step.signature ? await box.open(labelOf(step), step.signature) : step.hash],
    })),
  );
}
