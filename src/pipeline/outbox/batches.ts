import { LockedError } from '../../keys/vault/lock.ts';
import { Code, CodedError, toErrorData } from '../../model/errors.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { save } from '../../platform/storage/database.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { markFailure } from '../badge.ts';
import { startTrackingAlarm } from './alarm.ts';
import { sendOnce } from './send.ts';
import { type Batch, findActivity, findBatch, sentSteps, stepId } from './store.ts';

function withRunningBatch<T>(
  id: string,
  task: (batch: Batch) => Promise<T>,
): Promise<T | undefined> {
  return exclusive(`batch:${id}`, async () => {
    const batch = await findBatch(id);
    return batch?.state === 'running' ? task(batch) : undefined;
  });
}

async function unlockId(): Promise<string> {
  const unlock = await currentUnlock();
  if (!unlock) throw new LockedError();
  return unlock.id;
}

export function startBatch(batch: Omit<Batch, 'state' | 'unlockId'>): Promise<void> {
  return exclusive(`batch:${batch.id}`, async () => {
    const existing = await findBatch(batch.id);
    if (existing?.approvalId === batch.approvalId) return;
    if (existing)
      throw new CodedError(Code.duplicateBatch, 'A batch with this id was already sent.');
    await startTrackingAlarm();
    await save('batches', { ...batch, state: 'running', unlockId: await unlockId() });
  });
}

/**
 * Sends the next step if its turn has come. Tells whether the batch will move on by itself: it
 * does not once it has ended, or while it waits for a Resume press.
 */
export function advanceBatch(id: string): Promise<boolean | undefined> {
  return withRunningBatch(id, async (batch) => {
    const end = async (state: Batch['state'], problem?: string): Promise<boolean> => {
      await save('batches', { ...batch, state, problem });
      return false;
    };
    const sent = await sentSteps(batch);
    const last = sent.at(-1);
    if (last?.status === 'pending') return true;
    if (last && last.status !== 'confirmed')
      return end('stopped', `Step ${sent.length} did not succeed.`);
    const next = batch.steps[sent.length];
    if (!next) return end('done');
    if ((await currentUnlock())?.id !== batch.unlockId) return false;

    try {
      await sendOnce({ ...batch, id: stepId(batch, sent.length) }, next);
      return true;
    } catch (error) {
      if (error instanceof LockedError) return false;
      if (isUnasked(error, 'throttled', 'down', 'lagging')) return true;
      const { message } = toErrorData(error);
      // A step that the node refused has a record, and is marked already.
      if (!(await findActivity(stepId(batch, sent.length)))) await markFailure(batch);
      return end('stopped', `Step ${sent.length + 1} was not sent: ${message}`);
    }
  });
}

export function resumeBatch(id: string): Promise<void> {
  return withRunningBatch(id, async (batch) => {
    await startTrackingAlarm();
    await save('batches', { ...batch, unlockId: await unlockId() });
  });
}

export function stopBatch(id: string): Promise<void> {
  return withRunningBatch(id, (batch) =>
    save('batches', { ...batch, state: 'stopped', problem: 'You stopped it.' }),
  );
}
