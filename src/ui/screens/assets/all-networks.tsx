import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toGlance } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { Unchecked } from '../../components/balance.tsx';
import { Page } from '../../components/page.tsx';
import { tokenName } from '../../components/token-row.tsx';
import { WithAddress } from '../../components/with-address.tsx';
import { useHoldings } from '../../use-holdings.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';
import './assets.css';

const TOKENS_SHOWN = 3;

function NetworkHoldings({ network, address }: { network: Network; address: string }): VNode {
  const holdings = useHoldings(network.id, address, { repeats: false });
  const { balances, tokens = [], error } = holdings;
  const held = tokens.filter(({ id }) => balances?.tokens[id]);
  const missing = error ? '–' : '…';
  return (
    <>
      <a class="menu-item line baseline" href={`#/assets?network=${network.id}`}>
        <span class="grow strong">{visible(network.name)}</span>
        <span class={balances?.coin ? 'figure' : 'figure muted'}>
          {balances ? toGlance(balances.coin, network.coin.decimals) : missing}{' '}
          {visible(network.coin.symbol)}
        </span>
      </a>
      {held.slice(0, TOKENS_SHOWN).map((token) => (
        <p key={token.id} class="line baseline hint held">
          <bdi class="grow">{tokenName(token)}</bdi>
          <span class="figure">{toGlance(balances?.tokens[token.id] ?? 0n, token.decimals)}</span>
        </p>
      ))}
      {held.length > TOKENS_SHOWN && (
        <p class="hint held">{t('assets.andMore', { count: held.length - TOKENS_SHOWN })}</p>
      )}
      {error && (
        <p class="hint problem">
          {visible(balances ? t('assets.lastKnown', { reason: error }) : error)}
        </p>
      )}
      <Unchecked holdings={holdings} />
    </>
  );
}

/** Opening this is what asks each network's node. Each row waits only for its own. */
export function AllNetworksPage({ wallet, account }: ScreenProps): VNode {
  const [withTests, setWithTests] = useState(false);
  return (
    <Page title={t('assets.allNetworks')} back="#/assets">
      <label class="choice">
        <input
          type="checkbox"
          data-testid="with-tests"
          checked={withTests}
          onChange={() => setWithTests(!withTests)}
        />
        {t('assets.includeTestNetworks')}
      </label>
      <ul class="panel list">
        {wallet.networks
          .filter(({ isTest }) => withTests || !isTest)
          .map((network) => (
            <li
              key={`${account.id} ${network.id}`}
              data-testid="network-holdings"
              data-network={network.id}
            >
              {!account.addresses[network.family] && <p class="strong">{visible(network.name)}</p>}
              <WithAddress account={account} network={network}>
                {(address) => <NetworkHoldings network={network} address={address} />}
              </WithAddress>
            </li>
          ))}
      </ul>
    </Page>
  );
}
