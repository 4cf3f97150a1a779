import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { type Grant, grantTable } from '../../../state/sites/grants.ts';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

async function readActiveSite(): Promise<{ url: URL; grants: Grant[] } | undefined> {
  const [[tab], grants] = await Promise.all([
    browser.tabs.query({ active: true, currentWindow: true }),
    grantTable.all(),
  ]);
  if (!tab?.url || !/^https?:/.test(tab.url)) return undefined;
  const url = new URL(tab.url);
  return {
    url,
    grants: grants.filter(
      ({ origin, accountIds }) => origin === url.origin && accountIds.length > 0,
    ),
  };
}

interface Props {
  networks: Network[];
  accounts: Account[];
  selected: Account;
}

export function CurrentSite({ networks, accounts, selected }: Props): VNode | null {
  const { value: site } = useStored(readActiveSite);
  const action = useAction();
  if (!site) return null;
  const isConnected = site.grants.length > 0;
  const names = networks
    .filter(({ id }) => site.grants.some(({ networkId }) => networkId === id))
    .map(({ name }) => name);
  // A site takes the selected account if it has that, and otherwise the first that it was given.
  const usedIds = site.grants.map(({ accountIds }) =>
    accountIds.includes(selected.id) ? selected.id : accountIds[0],
  );
  const used = accounts.filter(({ id }) => usedIds.includes(id)).map(({ name }) => name);
  const canShare = !selected.isWatchOnly && usedIds.some((id) => id !== selected.id);
  const share = (): void =>
    action.run(() => call('shareAccount', { origin: site.url.origin, accountId: selected.id }));
  const disconnect = (): void => action.run(() => call('disconnect', { origin: site.url.origin }));
  return (
    <footer class="foot site" data-testid="site" data-connected={`${isConnected}`}>
      <div class="line">
        <span class="badge">
          <Icon name="globe" />
        </span>
        <a class="grow menu-item" href="#/sites" title={t('home.allSites')}>
          <span class="strong">{site.url.host}</span>
          <span class="hint">
            {isConnected
              ? t('home.connectedOn', { networks: visible(names.join(', ')) })
              : t('home.notConnected')}
          </span>
          {isConnected && (
            <span class="hint" data-testid="site-account">
              {t('home.siteHas', { accounts: visible(used.join(', ')) })}
            </span>
          )}
        </a>
        {isConnected && (
          <button type="button" class="small" data-testid="disconnect" onClick={disconnect}>
            {t('home.disconnect')}
          </button>
        )}
      </div>
      {canShare && (
        <button type="button" class="small more" data-testid="use-account" onClick={share}>
          {t('home.useAccountHere')}
        </button>
      )}
      <ErrorMessage text={action.error} />
    </footer>
  );
}
