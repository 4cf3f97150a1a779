// The runs that are under way. Home draws this too, so it imports little.

import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { listRuns, type Run } from '../../../features/payment-files/store.ts';
import { visible } from '../../../model/visible.ts';
import { currentUnlock } from '../../../platform/storage/session.ts';
import { Link } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { t } from '../../words.ts';
import { call, tell } from '../../worker.ts';

const NUDGE_MS = 2000;

/** The alarm that wakes a stopped worker may be half a minute away. */
export function useTracking(isNeeded: boolean): void {
  useEffect(() => {
    if (!isNeeded) return undefined;
    const timer = setInterval(() => tell('keepTracking'), NUDGE_MS);
    return () => clearInterval(timer);
  }, [isNeeded]);
}

export function routeOf({ id, networkId, accountId, fileName }: Run): string {
  const query = {
    network: networkId,
    account: accountId,
    ...(fileName !== undefined && { run: id }),
  };
  return `#/payments?${new URLSearchParams(query)}`;
}

export async function readActive(): Promise<{ run: Run; isPaused: boolean }[]> {
  const [runs, unlock] = await Promise.all([listRuns(), currentUnlock()]);
  return runs
    .filter(({ state }) => state === 'running')
    .map((run) => ({ run, isPaused: run.unlockId !== unlock?.id }));
}

function ActiveRun({ run, isPaused }: { run: Run; isPaused: boolean }): VNode {
  const action = useAction();
  const { id, fileName, next, taskCount } = run;
  const button = (name: 'resume' | 'stop'): VNode => (
    <button
      type="button"
      class="small"
      data-testid={name}
      onClick={() => action.run(() => call(`${name}Run`, { id }))}
    >
      {t(`job.${name}`)}
    </button>
  );
  const title =
    fileName === undefined
      ? t('files.run.deploying')
      : t('files.run.paying', { file: visible(fileName) });
  return (
    <section class="panel stack" aria-label={title} data-testid="run">
      <p>
        <bdi class="strong">{title}</bdi>
        <span class="hint">
          {t(isPaused ? 'files.run.paused' : 'files.run.going', { next, taskCount })}
        </span>
      </p>
      {!isPaused && run.waitsFor && (
        <p class="hint" data-testid="waits-for">
          {visible(t('job.waits', { reason: run.waitsFor }))}
        </p>
      )}
      <progress aria-label={title} value={next} max={taskCount} />
      <div class="line">
        {isPaused && button('resume')}
        {button('stop')}
        {location.hash !== routeOf(run) && (
          <Link to={routeOf(run)} needsTab>
            {t('job.details')}
          </Link>
        )}
      </div>
      <ErrorMessage text={action.error} />
    </section>
  );
}

export function ActiveRuns(): VNode {
  const { value = [] } = useStored(readActive);
  useTracking(value.some(({ isPaused }) => !isPaused));
  return (
    <>
      {value.map((active) => (
        <ActiveRun key={active.run.id} {...active} />
      ))}
    </>
  );
}
