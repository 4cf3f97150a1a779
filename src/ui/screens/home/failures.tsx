import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { unseenFailures } from '../../../pipeline/outbox/store.ts';
import { findNetwork } from '../../../state/networks.ts';
import { Icon } from '../../components/icon.tsx';
import { useStored } from '../../hooks.ts';
import { tell } from '../../worker.ts';

/** Says what the badge's mark is for, whichever account and network it happened on. */
export function UnseenFailures(): VNode | null {
  const { value } = useStored(async () => {
    const failures = await unseenFailures();
    return { failures, network: failures[0] && (await findNetwork(failures[0].networkId)) };
  });
  const [first, ...others] = value?.failures ?? [];
  if (!value || !first) return null;
  const { networkId, accountId } = first;
  const ids = value.failures.map(({ id }) => id);
  return (
    <div class="callout danger" role="status" data-testid="failure">
      <Icon name="danger" />
      <p class="grow">
        A transaction failed on {visible(value.network?.name ?? networkId)}
        {others.length > 0 && `, and ${others.length} more did`}.{' '}
        <a
          href={`#/activity?network=${networkId}&account=${encodeURIComponent(accountId)}`}
          data-testid="see-failure"
        >
          See activity
        </a>
      </p>
      <button
        type="button"
        class="small"
        data-testid="dismiss"
        onClick={() => tell('forgetFailures', { ids })}
      >
        Dismiss
      </button>
    </div>
  );
}
