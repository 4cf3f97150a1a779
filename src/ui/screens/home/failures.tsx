import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { unseenFailures } from '../../../pipeline/outbox/failures.ts';
import { findNetwork } from '../../../state/networks.ts';
import { Icon } from '../../components/icon.tsx';
import { useStored } from '../../hooks.ts';
import { tell } from '../../worker.ts';
import { t } from './words.ts';

/** A run that stopped comes first, as the rest of its payments wait for the person. */
async function read() {
  const failures = await unseenFailures();
  const first = failures.find(({ unsent }) => unsent) ?? failures[0];
  return first && { failures, first, network: await findNetwork(first.networkId) };
}

/** Says what the badge's mark is for, whichever account and network it happened on. */
export function UnseenFailures(): VNode | null {
  const { value } = useStored(read);
  if (!value) return null;
  const { networkId, accountId, unsent } = value.first;
  const told = unsent ? [value.first] : value.failures;
  const [network, count] = [value.network?.name ?? networkId, unsent || told.length - 1];
  const plain = count
    ? t('failure.transactions', { network, count })
    : t('failure.transaction', { network });
  return (
    <div class="callout danger" role="status" data-testid="failure">
      <Icon name="danger" />
      <p class="grow">
        {visible(unsent ? t('failure.run', { network, count }) : plain)}{' '}
        <a
          href={`#/activity?network=${networkId}&account=${encodeURIComponent(accountId)}`}
          data-testid="see-failure"
        >
          {t('failure.seeActivity')}
        </a>
      </p>
      <button
        type="button"
        class="small"
        data-testid="dismiss"
        onClick={() => tell('forgetFailures', { ids: told.map(({ id }) => id) })}
      >
        {t('failure.dismiss')}
      </button>
    </div>
  );
}
