import type { VNode } from 'preact';
import { type SignedPayment, signedPayments } from '../../../features/merchant/listing.ts';
import type { Network } from '../../../model/network.ts';
import { type Listed, listed } from '../../../pipeline/outbox/listing.ts';
import { isPending, pendingFrom, recentActivity } from '../../../pipeline/outbox/store.ts';
import { ActivityRow } from '../../components/activity-row.tsx';
import { SignedRow } from '../../components/signed-row.tsx';
import { useStored } from '../../hooks.ts';
import { t } from './words.ts';

const RECENT = 5;

/** A pending transaction is listed however old it is, as it may be what holds up the rest. */
async function latest(networkId: string, address: string): Promise<(Listed | SignedPayment)[]> {
  const [recent, pending, signed] = await Promise.all([
    recentActivity(networkId, address, RECENT),
    pendingFrom(networkId, address),
    signedPayments(networkId, address),
  ]);
  const older = pending.filter(({ id }) => !recent.some((shown) => shown.id === id));
  const timeOf = (row: Listed | SignedPayment): number =>
    ('lead' in row ? row.lead : row).createdAt;
  const rows = await listed([...recent, ...older.reverse()]);
  if (signed.length === 0) return rows;
  return [...rows, ...signed]
    .sort((a, b) => timeOf(b) - timeOf(a))
    .filter((row, at) => at < RECENT || ('lead' in row && isPending(row.lead)));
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
          {value.map((row) =>
            'lead' in row ? (
              <ActivityRow key={row.first.id} row={row} network={network} />
            ) : (
              <SignedRow key={`${row.paymentId} ${row.at}`} row={row} network={network} />
            ),
          )}
        </ul>
      ) : (
        <p class="panel empty">{error ? t('home.activityUnreadable') : placeholder}</p>
      )}
    </section>
  );
}
