import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import type { Asker } from '../../../state/sites/asker.ts';
import { Icon } from '../../components/icon.tsx';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

const ICONS = { site: 'globe', peer: 'link', wallet: 'valise' } as const;

/** A peer's name is quoted, so that `https://bank.example` cannot pass for a site's origin. */
export function nameOf(asker: Asker): string {
  if (asker.kind === 'peer') return `“${visible(asker.name)}”`;
  return asker.kind === 'site' ? asker.origin : t('approval.valise');
}

export function Heading({ approval: { asker, review } }: { approval: Approval }): VNode {
  return (
    <div class="asker">
      <span class="badge">
        <Icon name={ICONS[asker.kind]} />
      </span>
      <h1>
        <span data-testid="asker">{nameOf(asker)}</span>{' '}
        <span data-testid="headline">{visible(textOf(review.headline))}</span>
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
