import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Received, Scan } from '../../../features/history/store.ts';
import { toGlance } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { ExplorerLink, when } from '../../components/activity-row.tsx';
import { shortAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { tokenName } from '../../components/token-row.tsx';
import type { Action } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

export function ReceivedRow({
  received,
  network,
}: {
  received: Received;
  network: Network;
}): VNode {
  const { hash, amount, tokenId, from, createdAt } = received;
  return (
    <li class="activity" data-testid="received" data-status="confirmed">
      <span class="badge">
        <Icon name="in" />
      </span>
      <div class="grow">
        <div class="line baseline">
          <span class="grow strong">
            <ExplorerLink title={t('history.received')} hash={hash} url={network.explorerTxUrl} />
          </span>
          <bdi class="figure">
            +{toGlance(amount.value, amount.decimals)}{' '}
            {tokenName({ symbol: amount.symbol, tokenId })}
          </bdi>
        </div>
        <div class="line baseline hint">
          <span class="grow">{when(createdAt)}</span>
          {from && <span>{shortAddress(from, network)}</span>}
        </div>
      </div>
    </li>
  );
}

function reachOf({ from, to, since, includesCoin, isByTime, watched }: Scan): string {
  if (from > to) return t('history.noBlockSearched');
  const withCoin = watched.length > 0 ? t('history.coinAndTokens') : t('history.coinOnly');
  const what = includesCoin ? withCoin : t('history.tokensOnly');
  const date =
    since && new Date(since).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  if (isByTime)
    return date
      ? t('history.searchedToDate', { what, date })
      : t('history.searchedToStart', { what });
  const blocks = { what, from: toGlance(from, 0), to: toGlance(to, 0) };
  return date
    ? t('history.searchedBlocksToDate', { ...blocks, date })
    : t('history.searchedBlocks', blocks);
}

function describe(scan: Scan | undefined): string {
  if (!scan) return t('history.notSearched');
  return scan.includesCoin ? reachOf(scan) : `${reachOf(scan)} ${t('history.coinNotListed')}`;
}

interface SearchProps {
  networkId: string;
  address: string;
  scan: Scan | undefined;
  action: Action;
}

/** Searches the newest blocks when it opens, and says how far the search has got. */
export function ReceivedSearch({ networkId, address, scan, action }: SearchProps): VNode {
  const look = (direction: 'newer' | 'older'): void =>
    action.run(() => call('lookForReceived', { networkId, address, direction }));
  useEffect(() => look('newer'), []);
  return (
    <section>
      <h2>{t('history.receivedTransfers')}</h2>
      <div class="panel stack">
        <output class="hint" data-testid="searched" aria-busy={action.isBusy}>
          {action.isBusy && `${t('history.searching')} `}
          {(scan || !action.isBusy) && describe(scan)}
        </output>
        <ErrorMessage text={action.error && t('history.searchStopped', { reason: action.error })} />
        <div class="line">
          <button
            type="button"
            class="small"
            data-testid="look-newer"
            disabled={action.isBusy}
            onClick={() => look('newer')}
          >
            {t('history.checkForNew')}
          </button>
          {scan && scan.from > 0n && (
            <button
              type="button"
              class="small"
              data-testid="look-older"
              disabled={action.isBusy}
              onClick={() => look('older')}
            >
              {t('history.lookFurtherBack')}
            </button>
          )}
        </div>
      </div>
    </section>
  );
}
