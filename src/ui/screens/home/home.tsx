import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { useAction, useHasPainted } from '../../hooks.ts';
import { isPopup } from '../../route.ts';
import { call, tell } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { AccountCard } from './account-card.tsx';
import { RecentActivity } from './activity.tsx';
import { Holdings } from './holdings.tsx';
import { PausedBatches } from './paused-batches.tsx';
import { CurrentSite } from './site.tsx';

const STORAGE_FAILING =
  "The browser's database cannot be read. Your keys are safe in their spare copy, but nothing can be signed. Restart the browser.";

export function Home({ wallet, account, network, query }: ScreenProps): VNode {
  const action = useAction();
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
      if (query.has('network')) location.hash = '#/';
    });
  }

  return (
    <div class="frame" data-testid="home">
      <header class="bar">
        <h1>
          <Icon name="valise" /> Valise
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
          aria-label="Settings"
          title="Settings"
        >
          <Icon name="settings" />
        </a>
        <button
          type="button"
          class="plain"
          data-testid="lock"
          aria-label="Lock"
          title="Lock"
          onClick={() => action.run(() => call('lock'))}
        >
          <Icon name="lock" />
        </button>
      </header>
      <main class="content">
        <ErrorMessage text={wallet.isStorageFailing ? STORAGE_FAILING : action.error} />
        <AccountCard accounts={wallet.accounts} account={account} network={network} />
        {hasPainted && address && (
          <>
            <Holdings key={`${network.id} ${address}`} network={network} address={address}>
              <nav class="buttons" aria-label="Send or receive">
                {!account.isWatchOnly && (
                  <a
                    class="button primary"
                    href={`#/send?network=${network.id}`}
                    data-testid="to-send"
                  >
                    <Icon name="out" /> Send
                  </a>
                )}
                <a class="button" href={`#/receive?network=${network.id}`} data-testid="to-receive">
                  <Icon name="in" /> Receive
                </a>
              </nav>
            </Holdings>
            <PausedBatches />
            <RecentActivity network={network} address={address} />
          </>
        )}
      </main>
      {hasPainted && isPopup() && <CurrentSite networks={wallet.networks} />}
    </div>
  );
}
