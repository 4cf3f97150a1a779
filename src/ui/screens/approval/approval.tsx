import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { dangersOf } from '../../../model/review.ts';
import { visible } from '../../../model/visible.ts';
import {
  type Approval,
  type Decision,
  type Intent,
  wholeReview,
} from '../../../pipeline/approvals/approval.ts';
import { Choice } from '../../components/choice.tsx';
import { lazy } from '../../components/lazy.tsx';
import { ErrorMessage, FailureMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { type OpenWallet, selectedAccount } from '../../wallet-state.ts';
import { problemText, textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { useArmed, usePause } from './arming.ts';
import { ConnectPicker } from './connect-picker.tsx';
import { useCheck } from './fresh.ts';
import { Heading } from './heading.tsx';
import { QueueBar } from './queue-bar.tsx';
import { RevealButton } from './reveal.tsx';
import { ReviewBody, Warnings, warningsOf } from './review.tsx';
import { Terms } from './terms.tsx';
import { t } from './words.ts';

const ScanRequest = lazy(async () => (await import('../scan/request.tsx')).ScanRequest);
const FeeEditor = lazy(async () => (await import('./fee-editor.tsx')).FeeEditor);

function firstDecision(intent: Intent, wallet: OpenWallet): Decision {
  const accountIds = [selectedAccount(wallet)?.id ?? ''];
  if (intent.kind === 'connect')
    return { networkId: intent.networkId, accountIds: intent.accountIds ?? accountIds };
  return intent.kind === 'propose' ? { accountIds } : {};
}

function networkIdOf(intent: Intent): string | undefined {
  if (intent.kind === 'propose') return undefined;
  if (intent.kind === 'add-network') return intent.network.id;
  return intent.kind === 'watch-token' ? intent.token.networkId : intent.networkId;
}

interface Props {
  approval: Approval;
  queueIds: string[];
  wallet: OpenWallet;
  /** Drawn above all else. */
  children?: ComponentChildren;
}

export function ApprovalScreen({ approval, queueIds, wallet, children }: Props): VNode {
  const { id, intent, revision, checked, setback, verdict } = approval;
  const review = wholeReview(approval);
  const [decision, setDecision] = useState(() => firstDecision(intent, wallet));
  const decide = (change: Decision): void => setDecision((before) => ({ ...before, ...change }));
  const action = useAction();
  const { isChecking, error: checkError } = useCheck(approval);
  const [isFeeOpen, setFeeOpen] = useState(false);
  // A fee that is typed or on its way is not yet the one that would be signed.
  const [isFeeUnsettled, setFeeUnsettled] = useState(false);
  const [isLimitUnsettled, setLimitUnsettled] = useState(false);
  const [scanShown, setScanShown] = useState<number>();
  // A tick covers the dangers that stood beside it, and no later ones.
  const [dangersRead, setDangersRead] = useState<string>();
  // A request that joins the queue, or joins this one, raises the window.
  const isArmed = useArmed(`${revision} ${queueIds.at(-1)} ${approval.waiters.length}`);
  const isSeen = usePause(id);

  const network = wallet.networks.find((candidate) => candidate.id === networkIdOf(intent));
  const signer =
    'accountId' in intent
      ? {
          address: intent.address,
          name: wallet.accounts.find((account) => account.id === intent.accountId)?.name,
        }
      : undefined;
  const dangers = dangersOf(review);
  const hasDanger = dangers.length > 0;
  const dangersShown = JSON.stringify(dangers);
  const acknowledged = dangersRead === dangersShown;
  const isDecided = action.isBusy || verdict !== undefined;
  const canRefuse = isSeen && !isDecided;
  const isReady =
    isArmed &&
    !isChecking &&
    !isFeeUnsettled &&
    !isLimitUnsettled &&
    (intent.kind !== 'scan' || scanShown === revision) &&
    (!hasDanger || acknowledged) &&
    decision.accountIds?.length !== 0;
  const approve = (): void =>
    action.run(() => call('approve', { id, revision, decision: { ...decision, acknowledged } }));
  const feeControl = intent.kind === 'transact' &&
    checked?.fees &&
    checked.fees.fields.length > 0 && (
      <details onToggle={(event) => setFeeOpen(event.currentTarget.open)}>
        <summary data-testid="edit-fee">{t('approval.changeFee')}</summary>
        {isFeeOpen && (
          <FeeEditor
            id={id}
            options={checked.fees}
            chosen={intent.fee}
            onUnsettled={setFeeUnsettled}
          />
        )}
      </details>
    );

  return (
    <div class="frame review" data-testid="approval" data-id={id}>
      {children}
      <QueueBar approval={approval} queueIds={queueIds} canRefuse={canRefuse} action={action} />
      <main class="content" tabIndex={0}>
        <Heading approval={approval} />
        {intent.kind === 'connect' && <Warnings warnings={warningsOf(review)} />}
        {intent.kind === 'connect' ? (
          <ConnectPicker
            wallet={wallet}
            networkIds={intent.networkIds}
            decision={decision}
            onChange={decide}
          />
        ) : intent.kind === 'scan' ? (
          <ScanRequest approval={approval} pattern={intent.pattern} onShown={setScanShown} />
        ) : (
          <ReviewBody
            review={review}
            network={network}
            signer={signer}
            feeControl={feeControl}
            limitControl={{ id, onUnsettled: setLimitUnsettled }}
            namesNetwork={signer !== undefined || intent.kind === 'watch-token'}
          >
            {review.canReveal && <RevealButton id={id} />}
            {intent.kind === 'propose' && (
              <ConnectPicker
                wallet={wallet}
                networkIds={intent.offer.networkIds}
                decision={decision}
                onChange={decide}
              />
            )}
          </ReviewBody>
        )}
        {(['option', 'remember'] as const).map(
          (name) =>
            review[name] && (
              <Choice
                key={name}
                testId={name}
                checked={Boolean(decision[name])}
                onChange={(isTicked) => decide({ [name]: isTicked })}
              >
                {visible(textOf(review[name]))}
              </Choice>
            ),
        )}
      </main>
      <footer class="foot stack decision">
        {signer && network && <Terms approval={approval} network={network} signer={signer} />}
        {isLimitUnsettled && (
          <output class="hint" data-testid="limit-unsettled">
            {t('approval.limitUnsettled')}
          </output>
        )}
        {isChecking && (
          <output class="hint" data-testid="checking">
            {t('approval.checking')}
          </output>
        )}
        {hasDanger && (
          <Choice
            testId="acknowledge"
            checked={acknowledged}
            onChange={(isTicked) => setDangersRead(isTicked ? dangersShown : undefined)}
          >
            {t('approval.acknowledge', { count: dangers.length })}
          </Choice>
        )}
        <FailureMessage text={setback && problemText(setback)} />
        <ErrorMessage text={action.error ?? checkError} />
        <div class="buttons">
          <button
            type="button"
            data-testid="reject"
            disabled={!canRefuse}
            onClick={() => action.run(() => call('reject', { ids: [id] }))}
          >
            {t('approval.reject')}
          </button>
          <button
            type="button"
            class="primary"
            data-testid="approve"
            disabled={isDecided || !isReady}
            onClick={approve}
          >
            {textOf(review.action)}
          </button>
        </div>
      </footer>
    </div>
  );
}
