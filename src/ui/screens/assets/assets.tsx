import type { VNode } from 'preact';
import type { Network } from '../../../model/network.ts';
import type { Token } from '../../../model/token.ts';
import { visible } from '../../../model/visible.ts';
import { Balance, LockedRows, Unchecked } from '../../components/balance.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { usePaging } from '../../components/paging.tsx';
import { TokenLink, tokenName } from '../../components/token-row.tsx';
import { WithAddress } from '../../components/with-address.tsx';
import { useAction } from '../../hooks.ts';
import { type Holdings, useHoldings } from '../../use-holdings.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { Picture } from './picture.tsx';
import { t } from './words.ts';
import './assets.css';

interface ListProps {
  title: string;
  empty: string;
  tokens: Token[] | undefined;
  holdings: Holdings;
  network: Network;
}

function TokenList({ title, empty, tokens, holdings, network }: ListProps): VNode {
  const { limit, more } = usePaging();
  const action = useAction();
  const { balances, isDone, error } = holdings;
  const waiting = error ? t('assets.unreadable') : t('assets.loading');
  return (
    <section>
      <h2>{title}</h2>
      <ErrorMessage text={action.error} />
      {tokens?.length ? (
        <ul class="panel list">
          {tokens.slice(0, limit).map((token) => (
            <li key={token.id}>
              <div class="line">
                <TokenLink token={token} value={balances?.tokens[token.id]} isDone={isDone} />
                {!token.isBuiltIn && (
                  <button
                    type="button"
                    class="plain"
                    data-testid="remove-token"
                    title={t('assets.remove')}
                    aria-label={t('assets.removeNamed', { token: tokenName(token) })}
                    onClick={() => action.run(() => call('removeToken', { id: token.id }))}
                  >
                    <Icon name="bin" />
                  </button>
                )}
              </div>
              {token.tokenId !== undefined && <Picture token={token} network={network} />}
            </li>
          ))}
        </ul>
      ) : (
        <p class="panel empty">{tokens ? empty : waiting}</p>
      )}
      {more(tokens?.length ?? 0)}
    </section>
  );
}

function Assets({ network, address }: { network: Network; address: string }): VNode {
  const holdings = useHoldings(network.id, address);
  const items = holdings.tokens?.filter(({ tokenId }) => tokenId !== undefined);
  const fungible = holdings.tokens?.filter(({ tokenId }) => tokenId === undefined);
  const shared = { holdings, network };
  const unchecked = holdings.isDone ? t('notChecked.list') : t('assets.loading');
  const noTokens = holdings.areTokensUnchecked ? unchecked : t('assets.noTokens');
  return (
    <>
      <Balance holdings={holdings} coin={network.coin} />
      <div class="buttons">
        {!network.isCoinOnly && (
          <a class="button" href={`#/assets/add?network=${network.id}`} data-testid="add-token">
            <Icon name="plus" /> {t('assets.addToken')}
          </a>
        )}
        <a class="button" href="#/assets/all" data-testid="all-networks">
          <Icon name="globe" /> {t('assets.allNetworks')}
        </a>
      </div>
      <LockedRows holdings={holdings} coin={network.coin} />
      <Unchecked holdings={holdings} />
      {!network.isCoinOnly && (
        <>
          <TokenList title={t('assets.tokens')} empty={noTokens} tokens={fungible} {...shared} />
          <TokenList
            title={t('assets.nfts')}
            empty={t('assets.noNfts')}
            tokens={items}
            {...shared}
          />
        </>
      )}
      {Boolean(items?.length) && <p class="hint">{t('assets.pictureNotice')}</p>}
    </>
  );
}

export function AssetsPage({ account, network }: ScreenProps): VNode {
  return (
    <Page title={t('assets.title', { network: visible(network.name) })}>
      <WithAddress account={account} network={network}>
        {(address) => (
          <Assets key={`${network.id} ${address}`} network={network} address={address} />
        )}
      </WithAddress>
    </Page>
  );
}
