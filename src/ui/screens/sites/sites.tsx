import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { TAKEN_EVERYWHERE } from '../../../state/sites/ethereum-choice.ts';
import { type Grant, grantTable } from '../../../state/sites/grants.ts';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { usePaging } from '../../components/paging.tsx';
import { useAction, useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { Sessions } from '../walletconnect/sessions.tsx';
import { EthereumSwitches } from './ethereum-switches.tsx';
import { reachText } from './reach.ts';
import { SilencedSites } from './silenced.tsx';
import { t } from './words.ts';

async function connectedGrants(): Promise<Grant[]> {
  const grants = await grantTable.all();
  return grants
    .filter(({ accountIds }) => accountIds.length > 0)
    .sort((a, b) => a.origin.localeCompare(b.origin));
}

function GrantRow({ grant, wallet }: { grant: Grant; wallet: OpenWallet }): VNode {
  const { id, origin, name, accountIds, networkId } = grant;
  const action = useAction();
  const who = wallet.accounts.filter(({ id }) => accountIds.includes(id)).map(({ name }) => name);
  const where = wallet.networks.find((network) => network.id === networkId)?.name ?? networkId;
  const free = wallet.networks.filter((network) => grant.freeNetworkIds?.includes(network.id));
  return (
    <li class="activity" data-testid="grant" data-origin={origin} data-connected="true">
      <span class="badge">
        <Icon name="globe" />
      </span>
      <div class="grow">
        <p class="strong">{origin.replace('https://', '')}</p>
        <p class="hint">{t('sites.grantLine', { reach: reachText(who, [where]), name })}</p>
        {free.length > 1 && (
          <p class="hint">
            {visible(t('sites.movesFreely', { networks: free.map((network) => network.name) }))}
          </p>
        )}
        <div class="line actions">
          <a
            class="button small"
            href={`#/sites/edit?id=${encodeURIComponent(id)}`}
            data-testid="edit-grant"
            aria-label={t('sites.changeSite', { origin })}
          >
            {t('sites.change')}
          </a>
          <button
            type="button"
            class="small"
            data-testid="revoke"
            aria-label={t('sites.disconnectSite', { origin })}
            onClick={() => action.run(() => call('revokeGrant', { origin, name }))}
          >
            {t('sites.disconnect')}
          </button>
          {free.length > 1 && (
            <button
              type="button"
              class="small"
              data-testid="ask-again"
              onClick={() => action.run(() => call('askBeforeSwitching', { origin, name }))}
            >
              {t('sites.askAgain')}
            </button>
          )}
        </div>
        <ErrorMessage text={action.error} />
      </div>
    </li>
  );
}

export function SitesPage({ wallet }: ScreenProps): VNode {
  const { value: grants, error } = useStored(connectedGrants);
  const { limit, more } = usePaging();
  const placeholder = grants ? t('sites.none') : t('sites.loading');
  return (
    <Page title={t('sites.sites')} back="#/settings">
      <SilencedSites />
      <section>
        <h2>{t('sites.connected')}</h2>
        {grants?.length ? (
          <ul class="panel list">
            {grants.slice(0, limit).map((grant) => (
              <GrantRow key={grant.id} grant={grant} wallet={wallet} />
            ))}
          </ul>
        ) : (
          <p class="panel empty">{error ? t('sites.unreadable') : placeholder}</p>
        )}
        {more(grants?.length ?? 0)}
      </section>
      <Sessions wallet={wallet} />
      <EthereumSwitches choice={wallet.settings.ethereum ?? TAKEN_EVERYWHERE} />
    </Page>
  );
}
