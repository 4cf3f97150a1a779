import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { lacksAddress } from '../../../accounts/store.ts';
import type { Decision } from '../../../approvals/approval.ts';
import { spellAddress } from '../../../networks/spelling.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { visible } from '../../visible.ts';
import type { OpenWallet } from '../../wallet-state.ts';

const PAGE_SIZE = 10;

interface Props {
  wallet: OpenWallet;
  networkIds: string[];
  decision: Decision;
  onChange(change: Decision): void;
}

export function ConnectPicker({ wallet, networkIds, decision, onChange }: Props): VNode {
  const { accountIds = [], networkId = '' } = decision;
  const networks = wallet.networks.filter(({ id }) => networkIds.includes(id));
  const network = networks.find(({ id }) => id === networkId);
  const offered = wallet.accounts.filter(
    (account) =>
      !account.isWatchOnly && !account.isHidden && !lacksAddress(account, network?.family ?? ''),
  );
  const [count, setCount] = useState(PAGE_SIZE);
  // What is picked is always in sight, and the account that it started on stays so when unticked.
  const [startIds] = useState(accountIds);
  const drawn = offered.filter(
    ({ id }, at) => at < count || accountIds.includes(id) || startIds.includes(id),
  );
  // The wallet's selected account may be one that cannot be offered. No other is picked for it.
  const pickedIds = accountIds.filter((id) => offered.some((account) => account.id === id));
  useLayoutEffect(() => {
    if (pickedIds.length < accountIds.length) onChange({ accountIds: pickedIds });
  });
  const toggle = (id: string, isOn: boolean): void =>
    onChange({
      accountIds: isOn ? [...accountIds, id] : accountIds.filter((other) => other !== id),
    });

  return (
    <>
      <p class="muted">
        It will see the accounts that you pick, and can ask you to sign. Nothing moves without your
        approval.
      </p>
      <section>
        <h2>Network</h2>
        <NetworkSelect
          networks={networks}
          selectedId={networkId}
          onSelect={(id) => onChange({ networkId: id })}
        />
      </section>
      <section>
        <h2>Accounts</h2>
        <ul class="panel list">
          {drawn.map(({ id, name, addresses }) => {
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
                        'Its address is worked out when you connect.'
                      )}
                    </span>
                  </span>
                </label>
              </li>
            );
          })}
          {offered.length === 0 && (
            <li class="empty">No account can sign on this network. Add or import one in Valise.</li>
          )}
          {drawn.length < offered.length && (
            <li>
              <button type="button" class="small" onClick={() => setCount(count + 5 * PAGE_SIZE)}>
                Show more ({offered.length - drawn.length} left)
              </button>
            </li>
          )}
        </ul>
      </section>
    </>
  );
}
