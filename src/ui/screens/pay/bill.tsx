// What the merchant asks, and how that ended.
import type { VNode } from 'preact';
import {
  type Bill,
  formatPrice,
  isFinal,
  type Option,
  PAYING_FAMILY,
  type Status,
} from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Icon } from '../../components/icon.tsx';
import type { OpenWallet } from '../../wallet-state.ts';
import { t } from './words.ts';

export function BillCard({ bill }: { bill: Bill }): VNode {
  const until = new Date(bill.expiresAt).toLocaleString([], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  return (
    <section class="panel balance" aria-label={t('pay.whatMerchantAsks')}>
      <bdi class="strong" data-testid="merchant">
        {visible(bill.merchant)}
      </bdi>
      <p data-testid="price">
        <bdi>{visible(formatPrice(bill.price))}</bdi>
      </p>
      <span class="hint">
        {t('pay.asGiven')}
        {!isFinal(bill.status) && ` ${t('pay.openUntil', { until })}`}
      </span>
    </section>
  );
}

/** Which of the person's accounts an option takes from, and where. */
export function sourceText(
  { networkId, address }: Option,
  { accounts, networks }: OpenWallet,
): string {
  const account = accounts.find(
    ({ addresses }) => addresses[PAYING_FAMILY]?.toLowerCase() === address,
  );
  const network = networks.find(({ id }) => id === networkId);
  return visible(
    t('pay.source', { account: account?.name ?? address, network: network?.name ?? networkId }),
  );
}

function wordsFor(status: Status, hasGoneOut: boolean): [title: string, text: string] {
  const advice = hasGoneOut ? t('pay.checkFirst') : t('pay.newLink');
  switch (status) {
    case 'succeeded':
      return hasGoneOut
        ? [t('pay.paid'), t('pay.paidText')]
        : [t('pay.alreadyPaid'), t('pay.paidBefore')];
    case 'failed':
      return [t('pay.paymentFailed'), t('pay.failedText', { advice })];
    case 'expired':
      return [t('pay.paymentExpired'), t('pay.expiredText', { advice })];
    case 'cancelled':
      return [t('pay.paymentWasCancelled'), t('pay.cancelledText', { advice })];
    default:
      return [t('pay.beingPaid'), t('pay.processingText')];
  }
}

export function Ending({ status, hasGoneOut }: { status: Status; hasGoneOut: boolean }): VNode {
  const [title, text] = wordsFor(status, hasGoneOut);
  const icon = status === 'succeeded' ? 'check' : 'cross';
  return (
    <div class="panel line ending" role="status" data-testid="pay-status" data-status={status}>
      <span class="badge">
        <Icon name={isFinal(status) ? icon : 'clock'} />
      </span>
      <p class="grow">
        <span class="strong">{title}</span>
        <span class="hint">{text}</span>
      </p>
    </div>
  );
}
