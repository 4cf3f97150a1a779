import type { VNode } from 'preact';
import { formatAmount, toGlance, type Unit } from '../../model/amount.ts';
import { visible } from '../../model/visible.ts';
import type { Holdings } from '../use-holdings.ts';
import { t, textOf } from '../words.ts';

interface Props {
  holdings: Holdings;
  coin: Unit;
}

export function Balance({ holdings: { balances, error }, coin }: Props): VNode {
  return (
    <section class="balance" aria-label={t('ui.balance')}>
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
          {visible(balances ? t('ui.lastKnownBalance', { reason: error }) : error)}
        </output>
      )}
    </section>
  );
}

export function LockedRows({ holdings: { balances }, coin }: Props): VNode | null {
  const locked = balances?.locked;
  const rows = Array.isArray(locked) ? locked.filter(({ value }) => value > 0n) : [];
  if (rows.length === 0) return null;
  return (
    <ul class="panel list" aria-label={t('ui.lockedFunds')}>
      {rows.map(({ label, value }) => (
        <li key={textOf(label)} class="line" data-testid="locked">
          <span class="grow muted">{textOf(label)}</span>
          <span class="figure">
            {toGlance(value, coin.decimals)} {visible(coin.symbol)}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** What the node could not be asked, with a way to ask again. `Balance` speaks for the coin. */
export function Unchecked({ holdings }: Pick<Props, 'holdings'>): VNode | null {
  const { balances, isDone, areTokensUnchecked, error, retry } = holdings;
  const gaps = [
    areTokensUnchecked && t('balances.notChecked'),
    balances?.locked === 'unread' && t('balances.lockedNotChecked'),
  ].filter(Boolean);
  if (!error && (!isDone || gaps.length === 0)) return null;
  return (
    <div class="line" data-testid="not-checked">
      <output class="hint grow">{gaps.join(' ') || t('balances.coinNotChecked')}</output>
      <button type="button" class="small" data-testid="try-again" onClick={retry}>
        {t('notChecked.again')}
      </button>
    </div>
  );
}
