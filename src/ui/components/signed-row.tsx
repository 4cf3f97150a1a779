import type { VNode } from 'preact';
import type { SignedPayment } from '../../features/merchant/listing.ts';
import { isFinal } from '../../features/merchant/store.ts';
import { toGlance } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import { visible } from '../../model/visible.ts';
import { ExplorerLink, when } from './activity-row.tsx';
import { t } from './activity-words.ts';
import { Icon } from './icon.tsx';
import { Link } from './link.tsx';

/** Its status as a transaction's row would name it, its icon, and its words. */
const LOOKS = {
  requires_action: ['pending', 'clock', 'activity.withGateway'],
  processing: ['pending', 'clock', 'activity.withGateway'],
  succeeded: ['confirmed', 'check', 'activity.paidByGateway'],
  failed: ['failed', 'cross', 'activity.failedAtGateway'],
  expired: ['expired', 'cross', 'activity.expiredAtGateway'],
  cancelled: ['failed', 'cross', 'activity.cancelledAtGateway'],
  refused: ['refused', 'cross', 'activity.refusedByGateway'],
} as const;

/** A payment by signature. The gateway sends its transaction, and its end is the gateway's word. */
export function SignedRow({ row, network }: { row: SignedPayment; network: Network }): VNode {
  const { paymentId, merchant, amount, status, txId = '', at, validUntil: until } = row;
  const [mark, icon, label] = LOOKS[status];
  const hash = /^0x[0-9a-f]{64}$/i.test(txId) ? txId : undefined;
  const isUnused = icon === 'cross';
  return (
    <li
      class="activity"
      data-testid="activity"
      data-status={mark}
      data-hash={hash}
      data-final={String(status === 'refused' || isFinal(status))}
    >
      <span class="badge">
        <Icon name={icon} />
      </span>
      <div class="grow">
        <div class="line baseline">
          <span class="grow strong">
            <ExplorerLink
              title={t('activity.payment')}
              hash={hash ?? ''}
              url={hash && network.explorerTxUrl}
            />
          </span>
          <bdi class="figure">
            −{toGlance(amount.value, amount.decimals)} {visible(amount.symbol)}
          </bdi>
        </div>
        <div class="line baseline hint">
          <span class="grow">{t(label)}</span>
          <Link to={`#/pay?id=${paymentId}`} needsTab testId="open-payment">
            {t('activity.openPayment')}
          </Link>
        </div>
        <p class="hint">
          {at && `${when(at)} · `}“<bdi>{visible(merchant)}</bdi>”
        </p>
        {isUnused && until !== undefined && until > Date.now() && (
          <p class="hint">{t('activity.signatureValid', { until })}</p>
        )}
      </div>
    </li>
  );
}
