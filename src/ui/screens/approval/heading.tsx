import type { VNode } from 'preact';
import type { Approval } from '../../../approvals/approval.ts';
import { Icon } from '../../components/icon.tsx';
import { visible } from '../../visible.ts';

export function Heading({ approval: { asker, review } }: { approval: Approval }): VNode {
  return (
    <div class="asker">
      <span class="badge">
        <Icon name={asker.kind === 'site' ? 'globe' : 'valise'} />
      </span>
      <h1>
        <span data-testid="asker">{asker.kind === 'site' ? asker.origin : 'Valise'}</span>{' '}
        <span data-testid="headline">{visible(review.headline)}</span>
      </h1>
      {asker.kind === 'site' && asker.embedder && (
        <p class="hint" data-testid="embedder">
          It asks from a frame inside {asker.embedder}.
        </p>
      )}
    </div>
  );
}
