import type { VNode } from 'preact';
import { type Batch, runningBatches, sentSteps } from '../../../pipeline/outbox/store.ts';
import { currentUnlock } from '../../../platform/storage/session.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';

interface Paused {
  batch: Batch;
  left: number;
}

async function readPaused(): Promise<Paused[]> {
  const [batches, unlock] = await Promise.all([runningBatches(), currentUnlock()]);
  const paused = await Promise.all(
    batches
      .filter(({ unlockId }) => unlockId !== unlock?.id)
      .map(async (batch) => ({
        batch,
        left: batch.steps.length - (await sentSteps(batch)).length,
      })),
  );
  return paused.filter(({ left }) => left > 0);
}

function PausedBatch({ batch, left }: Paused): VNode {
  const action = useAction();
  const button = (name: 'resumeBatch' | 'stopBatch', label: string): VNode => (
    <button
      type="button"
      class="small"
      data-testid={label.toLowerCase()}
      onClick={() => action.run(() => call(name, { batchId: batch.id }))}
    >
      {label}
    </button>
  );
  return (
    <div class="callout notice stack">
      <p>
        A batch from {batch.origin ?? 'Valise'} paused when the wallet locked, with {left} of{' '}
        {batch.steps.length} transactions not sent.
      </p>
      <div class="line">
        {button('resumeBatch', 'Resume')}
        {button('stopBatch', 'Stop')}
        <a
          href={`wallet.html#/batch?id=${encodeURIComponent(batch.id)}`}
          target="_blank"
          rel="noreferrer"
        >
          Details
        </a>
      </div>
      <ErrorMessage text={action.error} />
    </div>
  );
}

export function PausedBatches(): VNode {
  const { value = [] } = useStored(readPaused);
  return (
    <>
      {value.map((paused) => (
        <PausedBatch key={paused.batch.id} {...paused} />
      ))}
    </>
  );
}
