import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Account } from '../../../accounts/store.ts';
import { toErrorData } from '../../../lib/errors.ts';
import type { Network } from '../../../networks/network.ts';
import { spellAddress } from '../../../networks/spelling.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { visible } from '../../visible.ts';
import { call } from '../../worker.ts';

const COPIED_MS = 1500;

function CopyableAddress({ spelt }: { spelt: string }): VNode {
  const [isCopied, setCopied] = useState(false);
  const action = useAction();
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(spelt);
    setCopied(true);
    setTimeout(setCopied, COPIED_MS, false);
  }
  const label = isCopied ? 'Copied' : 'Copy the address';
  return (
    <div class="line">
      <span class="grow muted" data-testid="address" data-address={spelt}>
        <GroupedAddress spelt={spelt} />
      </span>
      <button
        type="button"
        class="plain"
        aria-label={label}
        title={label}
        onClick={() => action.run(copy)}
      >
        <Icon name={isCopied ? 'check' : action.error ? 'cross' : 'copy'} />
      </button>
    </div>
  );
}

function AddressSearch({ accountId, network }: { accountId: string; network: Network }): VNode {
  const [error, setError] = useState<string>();
  useEffect(() => {
    call('findAddress', { accountId, family: network.family }).catch((cause) =>
      setError(toErrorData(cause).message),
    );
  }, []);
  if (error) return <ErrorMessage text={error} />;
  return <output class="muted">Finding this account's address on {visible(network.name)}…</output>;
}

interface Props {
  accounts: Account[];
  account: Account;
  network: Network;
}

export function AccountCard({ accounts, account, network }: Props): VNode {
  const action = useAction();
  const address = account.addresses[network.family];
  const select = (accountId: string): void =>
    action.run(() => call('selectAccount', { accountId }));
  return (
    <section class="panel account" aria-label="Account">
      <div class="line">
        {address && <Identicon address={address} />}
        <span class="grow">
          <select
            class="quiet"
            aria-label="Account"
            data-testid="account"
            value={account.id}
            onChange={(event) => select(event.currentTarget.value)}
          >
            {accounts.map(({ id, name }) => (
              <option key={id} value={id}>
                {visible(name)}
              </option>
            ))}
          </select>
        </span>
        <button
          type="button"
          class="plain"
          data-testid="add-account"
          aria-label="Add an account"
          title="Add an account"
          disabled={action.isBusy}
          onClick={() => action.run(() => call('addAccount'))}
        >
          <Icon name="plus" />
        </button>
      </div>
      {address ? (
        <CopyableAddress spelt={spellAddress(address, network.spelling)} />
      ) : (
        <AddressSearch
          key={`${account.id} ${network.family}`}
          accountId={account.id}
          network={network}
        />
      )}
      <ErrorMessage text={action.error} />
    </section>
  );
}
