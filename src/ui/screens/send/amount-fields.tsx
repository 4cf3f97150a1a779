import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SendForm } from '../../../features/send-form/intent.ts';
import type { Network } from '../../../model/network.ts';
import type { Token } from '../../../model/token.ts';
import { visible } from '../../../model/visible.ts';
import { listTokens, storedBalances } from '../../../state/tokens.ts';
import { shortAddress } from '../../components/address.tsx';
import { TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import type { FormState } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

export type Sum = Pick<SendForm, 'token' | 'amount' | 'sendsAll'>;

interface Props {
  network: Network;
  address: string;
  sum: Sum;
  action: FormState;
  onChange(change: (before: Sum) => Sum): void;
}

/** Anyone can give a token any symbol, so its address stands beside it. */
function nameOf({ symbol, tokenId, address }: Token): string {
  const item = tokenId === undefined ? '' : ` #${tokenId}`;
  const where = shortAddress(address.split('::')[0] ?? address, undefined);
  return visible(`${symbol}${item} · ${where}`);
}

export function AmountFields({ network, address, sum, action, onChange }: Props): VNode {
  const stored = useStored(() =>
    Promise.all([listTokens(network.id), storedBalances(network.id, address)]),
  );
  const [isStale, setStale] = useState(false);
  useEffect(() => {
    call('refreshBalances', { networkId: network.id, address }).catch(() => setStale(true));
  }, []);
  const [tokens = [], balances] = stored.value ?? [];
  const token = tokens.find(({ id }) => id === sum.token);
  // A token that is not listed never falls back to the coin.
  const isUnlisted = sum.token !== undefined && !token;
  const unit = isUnlisted ? undefined : (token ?? network.coin);
  const held = sum.token === undefined ? balances?.coin : balances?.tokens[sum.token];
  const change = (part: Partial<Sum>): void => onChange((before) => ({ ...before, ...part }));
  useEffect(() => {
    if (token?.tokenId !== undefined) onChange((now) => ({ ...now, amount: now.amount || '1' }));
  }, [token?.id]);

  const allKey = token ? 'send.allSent' : 'send.allSentLessFee';
  function balanceText(): string {
    if (unit && held !== undefined)
      return t(isStale ? 'send.lastKnownBalance' : 'send.balance', {
        balance: { ...unit, value: held },
      });
    return isStale || balances ? t('send.balanceUnreadable') : t('send.readingBalance');
  }

  return (
    <>
      <div class="field-group">
        <label class="field">
          <span>{t('send.asset')}</span>
          <select
            data-testid="asset"
            value={sum.token ?? ''}
            onChange={({ currentTarget }) =>
              change({ token: currentTarget.value || undefined, amount: '', sendsAll: false })
            }
          >
            <option value="">{visible(network.coin.symbol)}</option>
            {isUnlisted && (
              <option value={sum.token}>{stored.value ? t('send.unknownToken') : '…'}</option>
            )}
            {tokens.map((listed) => (
              <option key={listed.id} value={listed.id}>
                {nameOf(listed)}
              </option>
            ))}
          </select>
        </label>
        <div>
          <ErrorMessage text={action.errorAt('asset') ?? stored.error} />
        </div>
      </div>
      <div class="amount-field">
        <TextField
          label={t('send.amount')}
          testId="amount"
          inputMode="decimal"
          value={sum.sendsAll ? '' : sum.amount}
          hint={visible(sum.sendsAll ? t(allKey, { balance: balanceText() }) : balanceText())}
          error={action.errorAt('amount')}
          onInput={(amount) => change({ amount, sendsAll: false })}
        />
        <label class="choice">
          <input
            type="checkbox"
            data-testid="send-all"
            checked={sum.sendsAll}
            onChange={({ currentTarget }) => change({ sendsAll: currentTarget.checked })}
          />
          <span>{t('send.sendAll')}</span>
        </label>
      </div>
    </>
  );
}
