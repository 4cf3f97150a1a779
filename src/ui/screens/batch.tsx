import type { VNode } from 'preact';
import { formatAmount } from '../../model/amount.ts';
import { visible } from '../../model/visible.ts';
import { type Batch, findBatch, sentSteps } from '../../pipeline/outbox/batch-store.ts';
import { type Listed, listed } from '../../pipeline/outbox/listing.ts';
import { ActivityRow } from '../components/activity-row.tsx';
import { shortAddress } from '../components/address.tsx';
import { ErrorMessage } from '../components/messages.tsx';
import { Page } from '../components/page.tsx';
import { useStored } from '../hooks.ts';
import { textOf } from '../words.ts';
import { t } from './history/words.ts';
import { ActiveBatches } from './home/active-batches.tsx';
import type { ScreenProps } from './screen.ts';

const TITLES = {
  running: 'history.batchRunning',
  done: 'history.batchDone',
  stopped: 'history.batchStopped',
} as const;

async function readBatch(id: string): Promise<{ batch?: Batch; sent: Listed[] }> {
  const batch = await findBatch(id);
  return { batch, sent: batch ? await listed(await sentSteps(batch)) : [] };
}

export function BatchPage({ wallet, query }: ScreenProps): VNode | null {
  const id = query.get('id') ?? '';
  const { value, error } = useStored(() => readBatch(id), id);
  if (!value && !error) return null;
  const { batch, sent = [] } = value ?? {};
  const network = wallet.networks.find((candidate) => candidate.id === batch?.networkId);
  return (
    <Page title={batch ? t(TITLES[batch.state]) : t('history.noSuchBatch')}>
      {batch && (
        <p class="muted" data-testid="batch" data-state={batch.state}>
          {t('history.askedBy', {
            asker: batch.origin ?? (batch.peer ? `“${visible(batch.peer)}”` : t('history.valise')),
            network: visible(network?.name ?? batch.networkId),
          })}
        </p>
      )}
      <ErrorMessage text={error ?? (batch?.problem && visible(textOf(batch.problem)))} />
      <ActiveBatches />
      {batch && (
        <ol class="panel list">
          {batch.steps.map(({ summary: { title, counterparty, amount } }, index) => {
            const row = sent[index];
            if (row) return <ActivityRow key={index} row={row} network={network} />;
            const details = [
              title,
              amount && formatAmount(amount),
              counterparty && shortAddress(counterparty, network),
            ];
            return (
              <li key={index}>
                <span class="strong">
                  {batch.state === 'running' ? t('history.stepWaits') : t('history.notSent')}
                </span>
                <span class="hint">{visible(details.filter(Boolean).join(' · '))}</span>
              </li>
            );
          })}
        </ol>
      )}
    </Page>
  );
}
