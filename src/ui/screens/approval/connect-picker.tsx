import type { VNode } from 'preact';
import type { Decision } from '../../../approvals/approval.ts';
import { spellAddress } from '../../../networks/spelling.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { visible } from '../../visible.ts';
import type { OpenWallet } from '../../wallet-state.ts';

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
          {wallet.accounts.map(({ id, name, addresses }) => {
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
        </ul>
      </section>
    </>
  );
}
