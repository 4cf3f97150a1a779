import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { DEFAULT_NETWORK_ID } from '../../../networks/store.ts';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { useAction, useHasPainted } from '../../hooks.ts';
import { type OpenWallet, selectedAccount } from '../../wallet-state.ts';
import { call, tell } from '../../worker.ts';
import { AccountCard } from './account-card.tsx';
import { RecentActivity } from './activity.tsx';
import { Holdings } from './holdings.tsx';
import { PausedBatches } from './paused-batches.tsx';
import { CurrentSite } from './site.tsx';

const STORAGE_FAILING =
  "The browser's database cannot be read. Your keys are safe in their spare copy, but nothing can be signed. Restart the browser.";

interface Props {
  wallet: OpenWallet;
  /** From the route. It stands in for the selected network. */
  networkId?: string;
  showsSite?: boolean;
}

export function Home({ wallet, networkId, showsSite }: Props): VNode | null {
  const action = useAction();
  const hasPainted = useHasPainted();
  useEffect(() => {
    tell('touch');
    tell('status');
    tell('trackPending');
  }, []);

  const { networks, settings } = wallet;
  const [network] = [networkId, settings.networkId, DEFAULT_NETWORK_ID].flatMap((id) =>
    networks.filter((candidate) => candidate.id === id),
  );
  const account = selectedAccount(wallet);
  if (!network || !account) return null;
  const address = account.addresses[network.family];
  const isUnknownNetwork = networkId !== undefined && networkId !== network.id;

  function selectNetwork(id: string): void {
    action.run(async () => {
      await call('selectNetwork', { networkId: id });
      if (networkId) location.hash = '#/';
    });
  }

  return (
    <div class="frame" data-testid="home">
      <header class="bar">
        <h1>
          <Icon name="valise" /> Valise
        </h1>
        <NetworkSelect networks={networks} selectedId={network.id} onSelect={selectNetwork} />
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
        {isUnknownNetwork && (
          <ErrorMessage text={`Valise has no network ${networkId}. Pick one above.`} />
        )}
        <AccountCard accounts={wallet.accounts} account={account} network={network} />
        {hasPainted && address && (
          <Holdings key={`${network.id} ${address}`} network={network} address={address} />
        )}
        {hasPainted && <PausedBatches />}
        {hasPainted && address && <RecentActivity network={network} address={address} />}
      </main>
      {hasPainted && showsSite && <CurrentSite networks={networks} />}
    </div>
  );
}
