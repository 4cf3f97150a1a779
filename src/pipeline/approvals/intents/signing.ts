// The two intents that use a key. What they mean is the family's business.

import type { Step } from '../../../chains/shared/family.ts';
import { Code, CodedError } from '../../../model/errors.ts';
import { say } from '../../../model/words/say.ts';
import { askedBy } from '../../../state/sites/asker.ts';
import { findBatch } from '../../outbox/batch-store.ts';
import { startBatch } from '../../outbox/batches.ts';
import { release, sendOnce, signOnly } from '../../outbox/send.ts';
import { findActivity } from '../../outbox/store.ts';
import { answerSignable } from '../../signers/sign.ts';
import { assertStillGranted } from '../still-granted.ts';
import { checkSign, checkTransact, open, reviewSign, reviewTransact } from './checking.ts';
import type { Handler, IntentOf } from './handler.ts';

const signNow = (intent: IntentOf<'sign'>): Promise<unknown> =>
  answerSignable(intent, intent.signable);

export const sign: Handler<'sign'> = {
  review: reviewSign,
  needsCheck: ({ awaitsCheck }) => Boolean(awaitsCheck),
  check: checkSign,
  reveal: signNow,
  async carryOut(intent, _decision, approval) {
    await assertStillGranted(approval.asker, intent);
    return signNow(intent);
  },
};

async function completed(step: Step, intent: IntentOf<'transact'>): Promise<Step> {
  const [family] = await open(intent);
  const first = family.signedFirst?.(step.plan);
  if (!first) return step;
  return { ...step, plan: first.complete(await answerSignable(intent, first.signable)) };
}

export const transact: Handler<'transact'> = {
  review: reviewTransact,
  check: checkTransact,

  async carryOut(intent, _decision, approval) {
    const { id, asker, checked } = approval;
    const steps = checked && 'steps' in checked ? checked.steps : [];
    const [step] = steps;
    if (!step) throw new CodedError(Code.internal, say('error.notChecked'));
    const { delivery, networkId, accountId, address, send } = intent;
    // What is already on its way must be reported, whatever has happened since.
    const isUnderWay =
      delivery.to === 'batch'
        ? (await findBatch(delivery.batchId))?.approvalId === id
        : await findActivity(id);
    if (!isUnderWay) await assertStillGranted(approval.asker, intent);

    if (delivery.to === 'asker') return (await signOnly(intent, step)).raw;
    const order = { networkId, accountId, address, ...askedBy(asker) };
    if (delivery.to === 'node') {
      const { speedsUp, cancels } = delivery;
      const whole = isUnderWay ? step : await completed(step, intent);
      const sent = await sendOnce(
        { ...order, id, speedsUp, cancels, isSweep: send?.sweeps },
        whole,
      );
      return sent.result ?? sent.hash;
    }
    await startBatch({ ...order, id: delivery.batchId, approvalId: id, steps });
    return delivery.batchId;
  },

  giveUp: (intent, { id }) => release(intent, id),
};
