// A stored payment: its reviews one by one, and then the wait for the gateway.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import {
  hasGoneOut,
  isFinal,
  mayHavePaid,
  nextStep,
  type Payment,
  type Step,
} from '../../../features/merchant/store.ts';
import { Code, fromErrorData } from '../../../model/errors.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { refusal } from '../../../model/refusal.ts';
import { reviewLock } from '../../../pipeline/approvals/approval.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { reloadScreens, useAction } from '../../hooks.ts';
import { backTo } from '../../trail.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { problemText } from '../../words.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import { useAsking } from './asking.ts';
import { BillCard, Ending } from './bill.tsx';
import { HostedForm } from './hosted-form.tsx';
import { Steps } from './steps.tsx';
import { t } from './words.ts';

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
  const failure = useAsking(
    () => call('advancePayment', { id }),
    `${step?.id} ${Boolean(due)} ${tries}`,
  );

  function startReview(next: Step): void {
    action.run(async () => {
      await assertNotDrawnElsewhere(next);
      await review.start((stepId) => call('reviewPaymentStep', { id, stepId }), next.id);
    });
  }
  useEffect(() => {
    if (isFresh && due) startReview(due);
  }, []);
  // A transfer that is approved too late would be lost. The worker looks again at the press.
  useEffect(() => {
    const until = Math.min(payment.expiresAt, option.expiresAt ?? Number.POSITIVE_INFINITY);
    if (!review.id || Date.now() >= until) return undefined;
    const timer = setInterval(() => {
      if (Date.now() < until) return;
      review.end();
      setTries((before) => before + 1);
    }, 1000);
    return () => clearInterval(timer);
  }, [review.id]);
  useEffect(() => {
    if (status !== 'requires_action') review.end();
  }, [status]);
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
      if (isOut) location.hash = backTo('#/');
    });
  return (
    <Page title={t('pay.payMerchant')}>
      <BillCard bill={payment} />
      {(isFinal(status) || (status === 'processing' && !isOut)) && (
        <Ending status={status} hasGoneOut={mayHavePaid(payment)} />
      )}
      <Steps
        payment={payment}
        wallet={wallet}
        isWorking={!due && !isStuck && (isOut || status !== 'processing')}
      />
      {isFinal(status) ? (
        <a class="button primary" href={backTo('#/')} data-testid="done">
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
          {isOut && (
            <p class="hint">
              {t('pay.cannotRecall')} {!isStuck && !due && t('pay.mayLeave')}
            </p>
          )}
        </>
      )}
    </Page>
  );
}
