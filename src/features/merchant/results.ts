// Moves a step's result from the approvals pipeline into its payment.

import { openBox } from '../../keys/vault/box.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { conclude } from '../../pipeline/approvals/conclude.ts';
import { keptOutcome } from '../../pipeline/approvals/outcomes.ts';
import { standingOf } from '../../pipeline/outbox/attempts.ts';
import { type Activity, findActivity, isPending, isUnsent } from '../../pipeline/outbox/store.ts';
import { isLoose } from '../../pipeline/outbox/turn.ts';
import { say } from '../words.ts';
import { type Payment, type Step, triesOf } from './store.ts';

const FAILURES: Partial<Record<Activity['status'], ErrorText>> = {
  failed: say('merchant.transactionFailed'),
  refused: say('merchant.transactionRefused'),
  abandoned: say('merchant.transactionGivenUp'),
  replaced: say('merchant.transactionReplaced'),
  expired: say('merchant.transactionExpired'),
};

const labelOf = ({ id }: Step): string => `payment signature ${id}`;

/** Of all its tries, the one that has paid or may, since a refused one can be mined all the same. */
async function sentFor({ id, tries = [] }: Step): Promise<Activity | undefined> {
  const [latest, ...earlier] = await Promise.all([id, ...tries].map(standingOf));
  const all = [latest, ...earlier].flatMap((standing) => standing?.payment ?? []);
  return all.find(({ status }) => status === 'confirmed') ?? all.find(isPending) ?? latest?.payment;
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
  // An earlier try that had seemed to be on its way is not.
  if (!sent) return step.hash ? { ...step, hash: undefined } : undefined;
  const problem = FAILURES[sent.status];
  // That id is used up, and paid nothing. Another try gets its own, and a review of its own.
  if (problem) {
    const tries = [...(step.tries ?? []), step.id];
    return { ...step, id: crypto.randomUUID(), tries, hash: undefined, problem };
  }
  const isDone = sent.status === 'confirmed';
  return isDone || step.hash !== sent.hash
    ? { ...step, hash: sent.hash, isDone, problem: undefined }
    : undefined;
}

/** As the gateway takes them: one for each action, in order. Only a signature needs the vault. */
export async function resultsOf({ steps }: Payment): Promise<object[]> {
  return Promise.all(
    steps.map(async (step) => ({
      type: 'walletRpc',
      data: [
        step.signature ? await (await openBox()).open(labelOf(step), step.signature) : step.hash,
      ],
    })),
  );
}

/** The step's Intent, bound to rule out each earlier try that could still be mined. */
export async function withRetries({ intent, tries = [] }: Step): Promise<Step['intent']> {
  if (intent.kind !== 'transact') return intent;
  const earlier = await Promise.all(tries.map(findActivity));
  return { ...intent, retries: earlier.flatMap((sent) => (sent && isUnsent(sent) ? sent.id : [])) };
}

/** Its transfers that have paid or may, whatever was said of them, but for those of `step`. */
export async function liveTries(payment: Payment, step?: Step): Promise<Activity[]> {
  const ids = triesOf(payment).filter((id) => !step?.tries?.includes(id));
  const sent = (await Promise.all(ids.map(standingOf))).flatMap((one) => one?.payment ?? []);
  return sent.filter(
    (one) => one.status === 'confirmed' || isPending(one) || (one.open && isLoose(one)),
  );
}
