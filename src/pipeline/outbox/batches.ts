// A dApp's batch, as a job.
import { Code, CodedError, toProblem, wordsOf } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import { save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { grantTable } from '../../state/sites/grants.ts';
import { sessionTable } from '../../state/sites/sessions.ts';
import { type Batch, findBatch, runningBatches, sentSteps, stepId } from './batch-store.ts';
import { jobsOf, mayPass } from './jobs.ts';
import { sendOnce } from './send.ts';
import { isPending } from './store.ts';

async function isGranted({ id, accountId }: Batch): Promise<boolean> {
  const sessions = (await sessionTable.all()).filter(({ expiresAt }) => expiresAt > Date.now());
  const grant = [...(await grantTable.all()), ...sessions].find((one) =>
    id.startsWith(`${one.id} `),
  );
  return Boolean(grant?.accountIds.includes(accountId));
}

export const batches = jobsOf<Batch>({
  name: 'batch',
  find: findBatch,
  save: (batch) => save('batches', batch),
  due: runningBatches,

  async step(batch, _network, canSign) {
    const sent = await sentSteps(batch);
    const step = sent.findIndex(({ status }) => status !== 'confirmed') + 1;
    const unconfirmed = sent[step - 1];
    // After a reorg it may be an earlier step that is pending again.
    if (unconfirmed)
      return isPending(unconfirmed) ? 'waiting' : { stopped: say('batch.stepFailed', { step }) };
    const next = batch.steps[sent.length];
    if (!next) return 'done';
    if (!(await isGranted(batch))) return { stopped: say('batch.disconnected') };
    if (!canSign) return 'paused';
    try {
      await sendOnce({ ...batch, id: stepId(batch, sent.length) }, next);
      return 'moved';
    } catch (error) {
      if (mayPass(error)) throw error;
      const reason = wordsOf(toProblem(error));
      return { stopped: say('batch.stepNotSent', { step: sent.length + 1, reason }) };
    }
  },

  nextOrderId: async (batch) => stepId(batch, (await sentSteps(batch)).length),
  // A step that was refused or failed has a mark of its own, and a cancelled one needs none.
  failureOf: async (batch) =>
    (await sentSteps(batch)).every(({ status }) => status === 'confirmed') &&
    (await isGranted(batch))
      ? batch
      : undefined,
});

/** Sends its first step too. Called again for the same approval, it starts nothing twice. */
export async function startBatch(batch: Omit<Batch, 'state' | 'unlockId'>): Promise<void> {
  await batches.start(batch, async (unlockId) => {
    const existing = await findBatch(batch.id);
    if (!existing) return save('batches', { ...batch, state: 'running', unlockId });
    if (existing.approvalId !== batch.approvalId)
      throw new CodedError(Code.duplicateBatch, 'A batch with this id was already sent.');
  });
  await batches.advance(batch.id, await getNetwork(batch.networkId));
}

/** At once, so that connecting again does not let the rest go out. */
export async function stopUngrantedBatches(): Promise<void> {
  for (const batch of await runningBatches()) {
    const hasUnsent = (await sentSteps(batch)).length < batch.steps.length;
    if (hasUnsent && !(await isGranted(batch)))
      await batches.stop(batch.id, say('batch.disconnected'));
  }
}
