import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { pendingFrom } from '../../../activity/store.ts';
import { listTokens, storedBalances, type Token } from '../../../assets/store.ts';
import { formatAmount, toGlance } from '../../../lib/amount.ts';
import { toErrorData } from '../../../lib/errors.ts';
import type { Network } from '../../../networks/network.ts';
import { useStored } from '../../hooks.ts';
import { visible } from '../../visible.ts';
import { call } from '../../worker.ts';

const REFRESH_MS = 15_000;

/** Asks the node now, whenever `trigger` changes, and now and then while the page is in view. */
function useRefresh(
  networkId: string,
  address: string,
  trigger: string | undefined,
): { error?: string; isDone: boolean } {
  const [state, setState] = useState<{ error?: string; isDone: boolean }>({ isDone: false });
  useEffect(() => {
    if (trigger === undefined) return undefined;
    const refresh = (): unknown =>
      call('refreshBalances', { networkId, address }).then(
        () => setState({ isDone: true }),
        (error: unknown) => setState({ isDone: true, error: toErrorData(error).message }),
      );
    refresh();
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [trigger]);
  return state;
}

function TokenRow({
  token,
  value,
  isDone,
}: {
  token: Token;
  value: bigint | undefined;
  isDone: boolean;
}): VNode {
  const item = token.tokenId === undefined ? '' : ` #${token.tokenId}`;
  const missing = isDone ? 'Unavailable' : '…';
  return (
    <li class="line" data-testid="token">
      <span class="grow">
        <bdi class="strong">{visible(token.symbol) + item}</bdi>
        <span class="hint">{token.standard}</span>
      </span>
      <span class="figure">{value === undefined ? missing : toGlance(value, token.decimals)}</span>
    </li>
  );
}

export function Holdings({ network, address }: { network: Network; address: string }): VNode {
  const { value: stored } = useStored(() =>
    Promise.all([
      storedBalances(network.id, address),
      listTokens(network.id),
      pendingFrom(network.id, address),
    ]),
  );
  const [balances, tokens = [], pending = []] = stored ?? [];
  const { error, isDone } = useRefresh(
    network.id,
    address,
    stored && `${tokens.length} ${pending.length}`,
  );
  const { coin } = network;

  return (
    <>
      <section class="balance" aria-label="Balance">
        {balances ? (
          <p data-testid="balance" title={formatAmount({ ...coin, value: balances.coin })}>
            {toGlance(balances.coin, coin.decimals)} <small>{visible(coin.symbol)}</small>
          </p>
        ) : (
          <p class="muted">
            {error ? '–' : '…'} <small>{visible(coin.symbol)}</small>
          </p>
        )}
        {error && (
          <output class="hint" data-testid="balance-problem">
            {balances && 'This is the last known balance. '}
            {visible(error)}
          </output>
        )}
      </section>
      {tokens.length > 0 && (
        <section>
          <h2>Tokens</h2>
          <ul class="panel list">
            {tokens.map((token) => (
              <TokenRow
                key={token.id}
                token={token}
                value={balances?.tokens[token.id]}
                isDone={isDone}
              />
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
