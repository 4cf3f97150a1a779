// The two intents that use a key. What they mean is the family's business.

import { Code, CodedError, fromErrorData } from '../../../model/errors.ts';
import { askedBy } from '../../../state/sites/asker.ts';
import { advanceBatch, startBatch } from '../../outbox/batches.ts';
import { sendOnce, signStep } from '../../outbox/send.ts';
import { findActivity } from '../../outbox/store.ts';
import { trackPending } from '../../outbox/tracker.ts';
import { answerSignable } from '../../signers/sign.ts';
import { assertStillGranted } from '../still-granted.ts';
import { checkSign, checkTransact, reviewSign, reviewTransact } from './checking.ts';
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

export const transact: Handler<'transact'> = {
  review: reviewTransact,
  check: checkTransact,

  async carryOut(intent, _decision, approval) {
    const { id, asker, checked } = approval;
    if (checked && 'refusal' in checked) throw fromErrorData(checked.refusal);
    const [step] = checked?.steps ?? [];
    if (!checked || !step) throw new CodedError(Code.internal, 'The transaction was not checked.');
    // What is already on its way must be reported, whatever has happened since.
    if (!(await findActivity(id))) await assertStillGranted(approval.asker, intent);

    const { delivery, networkId, accountId, address } = intent;
    if (delivery.to === 'asker') return (await signStep(intent, step)).raw;
    const order = {
      networkId,
      accountId,
      address,
      ...askedBy(asker),
    };
    try {
      if (delivery.to === 'node') {
        const sent = await sendOnce({ ...order, id, speedsUp: delivery.speedsUp }, step);
        return sent.result ?? sent.hash;
      }
      await startBatch({ ...order, id: delivery.batchId, approvalId: id, steps: checked.steps });
      await advanceBatch(delivery.batchId);
      return delivery.batchId;
    } finally {
      trackPending();
    }
  },
};
