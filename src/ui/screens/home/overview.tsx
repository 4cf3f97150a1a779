import type { VNode } from 'preact';
import { Icon } from '../../components/icon.tsx';
import { UnfinishedPayments } from '../pay/unfinished.tsx';
import { ActiveRuns } from '../payments/progress.tsx';
import type { ScreenProps } from '../screen.ts';
import { ActiveBatches } from './active-batches.tsx';
import { RecentActivity } from './activity.tsx';
import { Delegation } from './delegation.tsx';
import { UnseenFailures } from './failures.tsx';
import { Holdings } from './holdings.tsx';
import { MissedPayments } from './missed-payments.tsx';
import { t } from './words.ts';

export { CurrentSite } from './site.tsx';

type Props = Pick<ScreenProps, 'account' | 'network'> & { address: string };

/** What went wrong anywhere in the wallet. It is shown whatever account and network are chosen. */
export function Setbacks(): VNode {
  return (
    <>
      <MissedPayments />
      <UnseenFailures />
    </>
  );
}

/** What the account holds on the network, and what it has done there. */
export function Overview({ account, network, address }: Props): VNode {
  return (
    <>
      <UnfinishedPayments />
      {network.family === 'evm' && (
        <Delegation
          key={`delegation ${network.id} ${address}`}
          {...{ account, network, address }}
        />
      )}
      <Holdings key={`${network.id} ${address}`} network={network} address={address}>
        <nav class="buttons" aria-label={t('home.actions')}>
          {!account.isWatchOnly && (
            <a class="button primary" href={`#/send?network=${network.id}`} data-testid="to-send">
              <Icon name="out" /> {t('home.send')}
            </a>
          )}
          <a class="button" href={`#/receive?network=${network.id}`} data-testid="to-receive">
            <Icon name="in" /> {t('home.receive')}
          </a>
          <a class="button" href="#/connect" data-testid="to-connect">
            <Icon name="link" /> {t('home.connect')}
          </a>
        </nav>
      </Holdings>
      <ActiveBatches />
      <ActiveRuns />
      <RecentActivity network={network} address={address} />
    </>
  );
}
