import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { findScan, type Received, type Scan } from '../../../features/history/store.ts';
import { toGlance } from '../../../model/amount.ts';
import type { Network } from '../../../model/network.ts';
import { ExplorerLink, when } from '../../components/activity-row.tsx';
import { shortAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { tokenName } from '../../components/token-row.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';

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
            <ExplorerLink title="Received" hash={hash} url={network.explorerTxUrl} />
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

function describe(scan: Scan | undefined): string {
  if (!scan)
    return 'Nothing has been searched. Received transfers are found for the tokens that you add.';
  const { from, to, since, includesCoin, isByTime, watched } = scan;
  const withCoin = watched.length > 0 ? 'The coin and your tokens' : 'Transfers of the coin';
  const what = includesCoin ? withCoin : 'Your tokens';
  const gap = includesCoin ? '' : ' The node cannot list transfers of the coin itself.';
  if (from > to) return `No block has been searched since history was cleared.${gap}`;
  const date =
    since && new Date(since).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  if (isByTime) return `${what} were looked for back to ${date || 'the first block'}.${gap}`;
  return `${what} were looked for in blocks ${toGlance(from, 0)} to ${toGlance(to, 0)}${date ? `, back to ${date}` : ''}.${gap}`;
}

/** Searches the newest blocks when it opens, and says how far the search has got. */
export function ReceivedSearch({
  networkId,
  address,
}: {
  networkId: string;
  address: string;
}): VNode {
  const { value: scan } = useStored(() => findScan(networkId, address));
  const action = useAction();
  const look = (direction: 'newer' | 'older'): void =>
    action.run(() => call('lookForReceived', { networkId, address, direction }));
  useEffect(() => look('newer'), []);
  return (
    <section>
      <h2>Received transfers</h2>
      <div class="panel stack">
        <output class="hint" data-testid="searched" aria-busy={action.isBusy}>
          {action.isBusy && 'Searching… '}
          {(scan || !action.isBusy) && describe(scan)}
        </output>
        <ErrorMessage text={action.error && `The search stopped: ${action.error}`} />
        <div class="line">
          <button
            type="button"
            class="small"
            data-testid="look-newer"
            disabled={action.isBusy}
            onClick={() => look('newer')}
          >
            Check for new
          </button>
          {scan && scan.from > 0n && (
            <button
              type="button"
              class="small"
              data-testid="look-older"
              disabled={action.isBusy}
              onClick={() => look('older')}
            >
              Look further back
            </button>
          )}
        </div>
      </div>
    </section>
  );
}
