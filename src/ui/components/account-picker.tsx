import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Network } from '../../model/network.ts';
import { spellAddress } from '../../model/spelling.ts';
import { visible } from '../../model/visible.ts';
import { type Account, lacksAddress } from '../../state/accounts/store.ts';
import { t } from '../words.ts';
import { GroupedAddress } from './address.tsx';
import { Identicon } from './identicon.tsx';

const PAGE_SIZE = 10;

interface Props {
  accounts: Account[];
  /** An account is offered if it can sign on any of these, and shows its address on the first. */
  networks: Network[];
  accountIds: string[];
  onChange(accountIds: string[]): void;
}

export function AccountPicker({ accounts, networks, accountIds, onChange }: Props): VNode {
  // What is picked is always in sight, and what it started on stays so when unticked.
  const [startIds] = useState(accountIds);
  const [count, setCount] = useState(PAGE_SIZE);
  const homeOf = (account: Account): Network | undefined =>
    networks.find(({ family }) => !lacksAddress(account, family));
  const offered = accounts.filter(
    (account) =>
      !account.isWatchOnly &&
      (!account.isHidden || startIds.includes(account.id)) &&
      homeOf(account),
  );
  const drawn = offered.filter(
    ({ id }, at) => at < count || accountIds.includes(id) || startIds.includes(id),
  );
  // The wallet's selected account may be one that cannot be offered. No other is picked for it.
  const pickedIds = accountIds.filter((id) => offered.some((account) => account.id === id));
  useLayoutEffect(() => {
    if (pickedIds.length < accountIds.length) onChange(pickedIds);
  });
  const toggle = (id: string, isOn: boolean): void =>
    onChange(isOn ? [...accountIds, id] : accountIds.filter((other) => other !== id));

  return (
    <section>
      <h2>{t('ui.accounts')}</h2>
      <ul class="panel list">
        {drawn.map((account) => {
          const { id, name, addresses } = account;
          const network = homeOf(account);
          const address = network && addresses[network.family];
          return (
            <li key={id}>
              <label class="choice">
                <input
                  type="checkbox"
                  data-testid="pick-account"
                  checked={accountIds.includes(id)}
                  onChange={(event) => toggle(id, event.currentTarget.checked)}
                />
                {address && <Identicon address={address} />}
                <span class="grow">
                  <span class="strong">{visible(name)}</span>
                  <span class="hint">
                    {address ? (
                      <GroupedAddress spelt={spellAddress(address, network.spelling)} />
                    ) : (
                      t('ui.addressOnConnect')
                    )}
                  </span>
                </span>
              </label>
            </li>
          );
        })}
        {offered.length === 0 && <li class="empty">{t('ui.noSigner')}</li>}
        {drawn.length < offered.length && (
          <li>
            <button type="button" class="small" onClick={() => setCount(count + 5 * PAGE_SIZE)}>
              {t('ui.showMoreLeft', { count: offered.length - drawn.length })}
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
