import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import {
  findScan,
  type Received,
  recentReceived,
  wholeHistory,
} from '../../../features/history/store.ts';
import { type SignedPayment, signedPayments } from '../../../features/merchant/listing.ts';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { unseenFailures } from '../../../pipeline/outbox/failures.ts';
import { type Listed, listed, recentPayments } from '../../../pipeline/outbox/listing.ts';
import { isPending, pendingFrom } from '../../../pipeline/outbox/store.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { ActivityRow } from '../../components/activity-row.tsx';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { usePaging } from '../../components/paging.tsx';
import { SignedRow } from '../../components/signed-row.tsx';
import { WithAddress } from '../../components/with-address.tsx';
import { download } from '../../download.ts';
import { useAction, useStored } from '../../hooks.ts';
import { call, tell } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { activityCsv } from './csv.ts';
import { ReceivedRow, ReceivedSearch } from './received.tsx';
import { t } from './words.ts';

interface Props {
  account: Account;
  network: Network;
  address: string;
}

/** The pending first, however old, and then the newest. At least `count`, if there are so many. */
async function newest(
  networkId: string,
  address: string,
  count: number,
): Promise<(Listed | Received | SignedPayment)[]> {
  const [sent, received, pending, signed] = await Promise.all([
    recentPayments(networkId, address, count),
    recentReceived(networkId, address, count),
    pendingFrom(networkId, address),
    signedPayments(networkId, address),
  ]);
  const rows = await listed([...pending.reverse(), ...sent]);
  const timeOf = (entry: Listed | Received | SignedPayment): number =>
    ('lead' in entry ? entry.lead : entry).createdAt;
  const settled = rows.filter(({ lead }) => !isPending(lead));
  return [
    ...rows.filter(({ lead }) => isPending(lead)),
    ...[...settled, ...received, ...signed].sort((a, b) => timeOf(b) - timeOf(a)),
  ];
}

/** A failure counts as seen once this list has been in view with it. A run's count is not on it. */
function useSeenFailures(networkId: string, address: string): void {
  const { value: failures = [] } = useStored(unseenFailures);
  const ids = failures
    .filter(
      (failure) =>
        failure.networkId === networkId && failure.address === address && !failure.unsent,
    )
    .map(({ id }) => id);
  useEffect(() => {
    const see = (): void => {
      if (ids.length > 0 && !document.hidden) tell('forgetFailures', { ids });
    };
    see();
    document.addEventListener('visibilitychange', see);
    return () => document.removeEventListener('visibilitychange', see);
  }, [`${ids}`]);
}

function History({ account, network, address }: Props): VNode {
  const { limit, more } = usePaging();
  const { value, error } = useStored(() => newest(network.id, address, limit + 1), `${limit}`);
  // The rows stay while the next page is read, and with them the scroll position and the focus.
  const last = useRef(value);
  last.current = value ?? last.current;
  const entries = last.current;
  const action = useAction();
  const { value: scan } = useStored(() => findScan(network.id, address));
  const search = useAction();
  useSeenFailures(network.id, address);
  useEffect(() => tell('trackPending'), []);

  async function exportCsv(): Promise<void> {
    const csv = activityCsv(await wholeHistory(network.id, address), network, address);
    download(`valise-activity-${network.id.replace(':', '-')}.csv`, csv, 'text/csv');
  }
  const none = t(scan && !search.error ? 'history.none' : 'received.notChecked');
  const placeholder = entries && !search.isBusy ? none : t('history.loading');
  return (
    <>
      <section>
        <h2>{visible(t('history.scope', { account: account.name, network: network.name }))}</h2>
        {entries?.length ? (
          <ul class="panel list">
            {entries
              .slice(0, limit)
              .map((entry) =>
                'lead' in entry ? (
                  <ActivityRow key={entry.first.id} row={entry} network={network} />
                ) : 'paymentId' in entry ? (
                  <SignedRow key={`${entry.paymentId} ${entry.at}`} row={entry} network={network} />
                ) : (
                  <ReceivedRow key={`${entry.key}`} received={entry} network={network} />
                ),
              )}
          </ul>
        ) : (
          <p class="panel empty">{error ? t('history.unreadable') : placeholder}</p>
        )}
        {more(entries?.length ?? 0)}
      </section>
      <ReceivedSearch networkId={network.id} address={address} scan={scan} action={search} />
      <ErrorMessage text={action.error} />
      <button
        type="button"
        data-testid="export-csv"
        disabled={!entries?.length}
        onClick={() => action.run(exportCsv)}
      >
        {t('history.exportAsCsv')}
      </button>
      <ConfirmButton
        label={t('history.clearHistory')}
        testId="clear-history"
        consequence={t('history.clearConsequence', { account: visible(account.name) })}
        onConfirm={() => call('clearHistory', { accountId: account.id })}
      />
    </>
  );
}

export function ActivityPage({ wallet, account: selected, network, query }: ScreenProps): VNode {
  const account = wallet.accounts.find(({ id }) => id === query.get('account')) ?? selected;
  return (
    <Page title={t('history.activity')}>
      <WithAddress account={account} network={network}>
        {(address) => (
          <History
            key={`${network.id} ${address}`}
            account={account}
            network={network}
            address={address}
          />
        )}
      </WithAddress>
    </Page>
  );
}
