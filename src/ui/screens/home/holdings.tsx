import type { ComponentChildren, VNode } from 'preact';
import type { Network } from '../../../model/network.ts';
import { Balance, LockedRows, Unchecked } from '../../components/balance.tsx';
import { TokenLink } from '../../components/token-row.tsx';
import { useHoldings } from '../../use-holdings.ts';
import { t } from './words.ts';

const SHOWN = 5;

interface Props {
  network: Network;
  address: string;
  /** Drawn under the balance. */
  children?: ComponentChildren;
}

export function Holdings({ network, address, children }: Props): VNode {
  const holdings = useHoldings(network.id, address);
  const { balances, tokens, isDone, areTokensUnchecked } = holdings;
  return (
    <>
      <Balance holdings={holdings} coin={network.coin} />
      {children}
      <LockedRows holdings={holdings} coin={network.coin} />
      <Unchecked holdings={holdings} />
      {!network.isCoinOnly && (
        <section>
          <div class="heading">
            <h2>{t('home.tokens')}</h2>
            <a href={`#/assets?network=${network.id}`} data-testid="all-assets">
              {tokens && tokens.length > SHOWN
                ? t('home.assetCount', { count: tokens.length })
                : t('home.allAssets')}
            </a>
          </div>
          {tokens?.length ? (
            <ul class="panel list">
              {tokens.slice(0, SHOWN).map((token) => (
                <li key={token.id}>
                  <TokenLink token={token} value={balances?.tokens[token.id]} isDone={isDone} />
                </li>
              ))}
            </ul>
          ) : (
            <p class="panel muted">
              {tokens && !areTokensUnchecked && `${t('home.noTokens')} `}
              <a href={`#/assets/add?network=${network.id}`}>{t('home.addToken')}</a>
            </p>
          )}
        </section>
      )}
    </>
  );
}
