import type { VNode } from 'preact';
import { formatPrice, isFinal, type Payment, type Step } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { sourceText } from './bill.tsx';
import { t } from './words.ts';

function nameOf({ isPreparation, intent }: Step): string {
  if (isPreparation) return t('pay.allowPermit2');
  return intent.kind === 'sign' ? t('pay.sign') : t('pay.send');
}

function stateOf({ isDone, hash }: Step): string {
  if (isDone) return t('pay.done');
  return hash ? t('pay.sent') : t('pay.notSigned');
}

function waitingFor({ steps, status, isConfirmed }: Payment): string {
  if (steps.some(({ hash, isDone }) => hash && !isDone)) return t('pay.awaitingBlock');
  return isConfirmed || status === 'processing' ? t('pay.completing') : t('pay.handingOver');
}

function Line({ label, text, hash }: { label: string; text?: string; hash?: string }): VNode {
  return (
    <div class={`row ${hash ? 'block' : ''}`} data-testid="pay-step">
      <dt>{label}</dt>
      <dd>
        {text && <bdi>{text}</bdi>}
        {hash && <span class="hint address">{visible(hash)}</span>}
      </dd>
    </div>
  );
}

/** The way of paying that was chosen, and how far it has come. */
export function Steps({
  payment,
  wallet,
  isWorking,
}: {
  payment: Payment;
  wallet: OpenWallet;
  isWorking: boolean;
}): VNode {
  const { option, steps, status, txId, isConfirmed } = payment;
  const done = steps.filter(({ isDone }) => isDone).length + Number(Boolean(isConfirmed));
  return (
    <>
      <dl class="panel rows">
        <Line label={t('pay.youChose')} text={visible(formatPrice(option.price))} />
        <Line label={t('pay.from')} text={sourceText(option, wallet)} />
        {steps.map((step, index) => (
          <Line
            key={index}
            label={`${index + 1}. ${nameOf(step)}`}
            text={stateOf(step)}
            hash={step.hash}
          />
        ))}
        {txId && <Line label={t('pay.gatewayTransaction')} hash={txId} />}
      </dl>
      {isWorking && !isFinal(status) && (
        <div>
          <progress
            aria-label={t('pay.payment')}
            data-testid="progress"
            max={steps.length + 2}
            value={done}
          />
          <output class="hint" data-testid="waiting">
            {waitingFor(payment)}
          </output>
        </div>
      )}
    </>
  );
}
