import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import type { Failure } from '../../../pipeline/approvals/failures.ts';
import { CardPage } from '../../components/card-page.tsx';
import { ErrorMessage, FailureMessage } from '../../components/messages.tsx';
import { problemText } from '../../words.ts';
import { nameOf } from './heading.tsx';
import { t } from './words.ts';

/** Above the request that came next, which they must not hide. */
export function EarlierFailures({ failures }: { failures: Failure[] }): VNode | null {
  if (failures.length === 0) return null;
  return (
    <div class="earlier-failures" role="alert" tabIndex={0}>
      {failures.map(({ id, asker, problem }) => (
        <p key={id}>
          <strong>{t('approval.earlierFailed', { asker: nameOf(asker) })}</strong>{' '}
          <span data-testid="failure">{visible(problemText(problem))}</span>
        </p>
      ))}
    </div>
  );
}

/** The worker closes the window when the queue is empty, unless there is a failure to tell of. */
export function NothingWaiting({
  failures,
  error,
}: {
  failures: Failure[];
  error?: string;
}): VNode {
  return (
    <CardPage title={t(failures.length > 0 || error ? 'approval.failed' : 'approval.noRequests')}>
      <ErrorMessage text={error} />
      {failures.map(({ id, asker, problem, wasApproved }) => (
        <div key={id} class="stack">
          <FailureMessage text={problemText(problem)} />
          <p class="muted">
            {t(wasApproved ? 'approval.askerTold' : 'approval.nothingSigned', {
              asker: nameOf(asker),
            })}
          </p>
        </div>
      ))}
      <button type="button" data-testid="close" onClick={() => close()}>
        {t('ui.close')}
      </button>
    </CardPage>
  );
}
