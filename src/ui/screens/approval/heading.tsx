import type { VNode } from 'preact';
import { actNamed } from '../../../model/acts.ts';
import { visible } from '../../../model/visible.ts';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import type { Asker } from '../../../state/sites/asker.ts';
import { Icon } from '../../components/icon.tsx';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

const ICONS = { site: 'globe', peer: 'link' } as const;

/** A peer's name is quoted, so that `https://bank.example` cannot pass for a site's origin. */
export function nameOf(asker: Asker): string {
  if (asker.kind === 'peer') return `“${visible(asker.name)}”`;
  return asker.kind === 'site' ? asker.origin : t('approval.valise');
}

function ownTitle({ intent, review }: Approval): string {
  if (intent.kind === 'sign') return t('approval.own.signature');
  if (intent.kind === 'payments') {
    const count = intent.list?.payments.length;
    return count ? t('approval.own.payments', { count }) : t('approval.own.registry');
  }
  if (intent.kind === 'transact' && intent.delivery.to === 'node') {
    if (intent.delivery.cancels) return t('approval.own.cancellation');
    if (intent.delivery.speedsUp) return t('approval.own.speedUp');
    if (intent.send) return t('approval.own.payment');
  }
  const pays = review.rows.some((row) => 'address' in row && row.isRecipient);
  return t(pays ? 'approval.own.payment' : 'approval.own.transaction');
}

/** Nobody asks here but the person, so nobody "wants" anything. */
function OwnHeading({ approval }: { approval: Approval }): VNode {
  const act = actNamed(approval.review.headline);
  return (
    <div class="asker">
      <span class="badge">
        <Icon name="valise" />
      </span>
      <div>
        <h1 class="own" data-testid="headline">
          {ownTitle(approval)}
        </h1>
        <p class="hint">
          <span data-testid="asker">{nameOf(approval.asker)}</span>
          {act && <span data-testid="act"> · {visible(textOf(act))}</span>}
        </p>
      </div>
    </div>
  );
}

export function Heading({ approval }: { approval: Approval }): VNode {
  const { asker, review } = approval;
  if (asker.kind === 'wallet') return <OwnHeading approval={approval} />;
  return (
    <div class="asker">
      <span class="badge">
        <Icon name={ICONS[asker.kind]} />
      </span>
      <h1>
        <span data-testid="asker">{nameOf(asker)}</span>{' '}
        <span class="headline" data-testid="headline">
          {visible(textOf(review.headline))}
        </span>
      </h1>
      {asker.kind === 'site' && asker.embedder && (
        <p class="hint" data-testid="embedder">
          {t('approval.inFrame', { embedder: asker.embedder })}
        </p>
      )}
      {asker.kind === 'peer' && (
        <p class="hint" data-testid="claim">
          {t.rich('approval.peerClaim', {
            url: <bdi>{visible(asker.url) || t('approval.noUrl')}</bdi>,
          })}
        </p>
      )}
    </div>
  );
}
