import type { VNode } from 'preact';
import type { Network } from '../../../model/network.ts';
import { type Listed, listed } from '../../../pipeline/outbox/listing.ts';
import { pendingFrom, recentActivity } from '../../../pipeline/outbox/store.ts';
import { ActivityRow } from '../../components/activity-row.tsx';
import { useStored } from '../../hooks.ts';
import { t } from './words.ts';

const RECENT = 5;

/** A pending transaction is listed however old it is, as it may be what holds up the rest. */
async function latest(networkId: string, address: string): Promise<Listed[]> {
  const [recent, pending] = await Promise.all([
    recentActivity(networkId, address, RECENT),
    pendingFrom(networkId, address),
  ]);
  const older = pending.filter(({ id }) => !recent.some((shown) => shown.id === id));
  return listed([...recent, ...older.reverse()]);
}

export function RecentActivity({ network, address }: { network: Network; address: string }): VNode {
  const { value, error } = useStored(() => latest(network.id, address), `${network.id} ${address}`);
  const placeholder = value ? t('home.noActivity') : t('home.loading');
  return (
    <section>
      <div class="heading">
        <h2>{t('home.activity')}</h2>
        <a href={`#/activity?network=${network.id}`} data-testid="all-activity">
          {t('home.allActivity')}
        </a>
      </div>
      {value?.length ? (
        <ul class="panel list">
          {value.map((row) => (
            <ActivityRow key={row.first.id} row={row} network={network} />
          ))}
        </ul>
      ) : (
        <p class="panel empty">{error ? t('home.activityUnreadable') : placeholder}</p>
      )}
    </section>
  );
}
