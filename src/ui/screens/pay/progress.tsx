// A stored payment: its reviews one by one, and then the wait for the gateway.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  hasGoneOut,
  isFinal,
  nextStep,
  type Payment,
  type Step,
} from '../../../features/merchant/store.ts';
import { Code, type ErrorData, fromErrorData, toErrorData } from '../../../model/errors.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { refusal } from '../../../model/refusal.ts';
import { reviewLock } from '../../../pipeline/approvals/approval.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { reloadScreens, useAction } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { problemText } from '../../words.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import { BillCard, Ending } from './bill.tsx';
import { HostedForm } from './hosted-form.tsx';
import { Steps } from './steps.tsx';
import { t } from './words.ts';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** Has the worker do what needs no press, for as long as there is any. Starts over when `key` changes. */
function useAdvance(id: string, key: string): ErrorData | undefined {
  const [failure, setFailure] = useState<ErrorData>();
  useEffect(() => {
    let isCurrent = true;
    async function run(): Promise<void> {
      let retryMs = FIRST_RETRY_MS;
      while (isCurrent) {
        const { waitMs, error } = await call('advancePayment', { id }).then(
          (asked) => ({ waitMs: asked, error: undefined }),
          (cause: unknown) => ({ waitMs: retryMs, error: toErrorData(cause) }),
        );
        if (isCurrent) setFailure(error);
        if (waitMs === undefined || (error && error.code !== Code.unavailable)) return;
        retryMs = error ? Math.min(retryMs * 2, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
        await new Promise((wake) => setTimeout(wake, waitMs));
      }
    }
    setFailure(undefined);
    void run();
    return () => {
      isCurrent = false;
    };
  }, [key]);
  return failure;
}

async function assertNotDrawnElsewhere({ id }: Step): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.some(({ name, mode }) => name === reviewLock(id) && mode === 'exclusive'))
    throw refusal(t('pay.inOtherTab'));
}

interface Props {
  payment: Payment;
  wallet: OpenWallet;
  /** It was chosen just now, so its first review opens with no further press. */
  isFresh: boolean;
  onDrop(): void;
}

export function Progress({ payment, wallet, isFresh, onDrop }: Props): VNode {
  const { id, status, option } = payment;
  const step = nextStep(payment);
  const due = status === 'requires_action' && !step?.hash ? step : undefined;
  const review = useOwnReview();
  const action = useAction();
  const [tries, setTries] = useState(0);
  const failure = useAdvance(id, `${step?.id} ${Boolean(due)} ${tries}`);

  function startReview(next: Step): void {
    action.run(async () => {
      await assertNotDrawnElsewhere(next);
      await review.start((stepId) => call('reviewPaymentStep', { id, stepId }), next.id);
    });
  }
  useEffect(() => {
    if (isFresh && due) startReview(due);
  }, []);
  // A transfer that is approved too late would be lost. Opening the review again asks the gateway.
  useEffect(() => {
    if (!review.id || Date.now() >= payment.expiresAt) return undefined;
    const timer = setInterval(() => Date.now() >= payment.expiresAt && review.end(), 1000);
    return () => clearInterval(timer);
  }, [review.id]);
  function conclude(outcome: Outcome): void {
    action.run(async () => {
      // Drawn from the old record, the page would offer the step that has just been signed.
      await call('keepPaymentResult', { id }).finally(reloadScreens).finally(review.end);
      if ('error' in outcome && outcome.error.code !== Code.rejected)
        throw fromErrorData(outcome.error);
    });
  }

  if (review.id)
    return <InPageReview key={review.id} id={review.id} wallet={wallet} onOutcome={conclude} />;
  const isOut = hasGoneOut(payment);
  const isStuck = failure !== undefined && failure.code !== Code.unavailable;
  const retry = (): void => setTries(tries + 1);
  const drop = (): void =>
    action.run(async () => {
      onDrop();
      await call('dropPayment', { id });
      if (isOut) location.hash = '#/';
    });
  return (
    <Page title={t('pay.payMerchant')}>
      <BillCard bill={payment} />
      {isFinal(status) && <Ending status={status} hasGoneOut={isOut} />}
      <Steps payment={payment} wallet={wallet} isWorking={!due && !isStuck} />
      {isFinal(status) ? (
        <a class="button primary" href="#/" data-testid="done">
          {t('pay.done')}
        </a>
      ) : (
        <>
          <ErrorMessage text={(failure && problemText(failure)) ?? action.error ?? due?.problem} />
          {isStuck && option.formUrl && <HostedForm url={option.formUrl} onDone={retry} />}
          <div class="buttons">
            <button type="button" data-testid="drop" disabled={action.isBusy} onClick={drop}>
              {isOut ? t('pay.stopWaiting') : t('pay.startOver')}
            </button>
            {due && (
              <button
                type="button"
                class="primary"
                data-testid="resume"
                disabled={action.isBusy}
                onClick={() => startReview(due)}
              >
                {payment.steps[0] === due ? t('pay.review') : t('pay.reviewNextStep')}
              </button>
            )}
            {isStuck && !due && (
              <button type="button" class="primary" data-testid="retry" onClick={retry}>
                {t('pay.tryAgain')}
              </button>
            )}
          </div>
          {isOut && <p class="hint">{t('pay.cannotRecall')}</p>}
        </>
      )}
    </Page>
  );
}
