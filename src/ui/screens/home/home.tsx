import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Icon } from '../../components/icon.tsx';
import { lazy } from '../../components/lazy.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { useAction, useHasPainted } from '../../hooks.ts';
import { isPopup } from '../../route.ts';
import { call, tell } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { AccountCard } from './account-card.tsx';
import { t } from './words.ts';

// What fills in after the first paint is a file of its own, which that paint does not wait for.
const Overview = lazy(async () => (await import('./overview.tsx')).Overview);
const Setbacks = lazy(async () => (await import('./overview.tsx')).Setbacks);
const CurrentSite = lazy(async () => (await import('./overview.tsx')).CurrentSite);

export function Home({ wallet, account, network, query }: ScreenProps): VNode {
  const action = useAction({ overlaps: true });
  const hasPainted = useHasPainted();
  useEffect(() => {
    if (!hasPainted) return;
    tell('touch');
    tell('status');
    tell('trackPending');
  }, [hasPainted]);
  const address = account.addresses[network.family];

  function selectNetwork(networkId: string): void {
    action.run(async () => {
      await call('selectNetwork', { networkId });
      if (query.has('network')) location.replace('#/');
    });
  }

  return (
    <div class="frame" data-testid="home">
      <header class="bar">
        <h1>
          <Icon name="valise" /> {t('home.valise')}
        </h1>
        <NetworkSelect
          networks={hasPainted ? wallet.networks : [network]}
          selectedId={network.id}
          onSelect={selectNetwork}
        />
        <a
          class="button plain"
          href="#/settings"
          data-testid="settings"
          aria-label={t('home.settings')}
          title={t('home.settings')}
        >
          <Icon name="settings" />
        </a>
        <button
          type="button"
          class="plain"
          data-testid="lock"
          aria-label={t('home.lock')}
          title={t('home.lock')}
          onClick={() => action.run(() => call('lock'))}
        >
          <Icon name="lock" />
        </button>
      </header>
      <main class="content">
        <ErrorMessage text={wallet.isStorageFailing ? t('home.storageFailing') : action.error} />
        <AccountCard accounts={wallet.accounts} account={account} network={network} />
        {hasPainted && <Setbacks />}
        {hasPainted && address && (
          <Overview account={account} network={network} address={address} />
        )}
      </main>
      {hasPainted && isPopup() && (
        <CurrentSite networks={wallet.networks} accounts={wallet.accounts} selected={account} />
      )}
    </div>
  );
}
