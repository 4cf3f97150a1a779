import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { type Batch, runningBatches, sentSteps } from '../../../pipeline/outbox/batch-store.ts';
import { currentUnlock } from '../../../platform/storage/session.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

interface Active {
  batch: Batch;
  left: number;
  isPaused: boolean;
}

async function readActive(): Promise<Active[]> {
  const [batches, unlock] = await Promise.all([runningBatches(), currentUnlock()]);
  const active = await Promise.all(
    batches.map(async (batch) => ({
      batch,
      left: batch.steps.length - (await sentSteps(batch)).length,
      isPaused: batch.unlockId !== unlock?.id,
    })),
  );
  return active.filter(({ left }) => left > 0);
}

function ActiveBatch({ batch, left, isPaused }: Active): VNode {
  const action = useAction();
  const button = (name: 'resume' | 'stop'): VNode => (
    <button
      type="button"
      class="small"
      data-testid={name}
      onClick={() => action.run(() => call(`${name}Batch`, { batchId: batch.id }))}
    >
      {t(`job.${name}`)}
    </button>
  );
  const site = batch.origin ?? (batch.peer ? `“${visible(batch.peer)}”` : t('home.valise'));
  const counts = { site, left, all: batch.steps.length };
  return (
    <div class={`stack ${isPaused ? 'callout notice' : 'panel'}`} data-testid="active-batch">
      <p>{t(isPaused ? 'batch.paused' : 'batch.running', counts)}</p>
      {!isPaused && batch.waitsFor && (
        <p class="hint" data-testid="waits-for">
          {visible(t('job.waits', { reason: batch.waitsFor }))}
        </p>
      )}
      <div class="line">
        {isPaused && button('resume')}
        {button('stop')}
        <a
          href={`wallet.html#/batch?id=${encodeURIComponent(batch.id)}`}
          target="_blank"
          rel="noreferrer"
        >
          {t('job.details')}
        </a>
      </div>
      <ErrorMessage text={action.error} />
    </div>
  );
}

export function ActiveBatches(): VNode {
  const { value = [] } = useStored(readActive);
  return (
    <>
      {value.map((active) => (
        <ActiveBatch key={active.batch.id} {...active} />
      ))}
    </>
  );
}
