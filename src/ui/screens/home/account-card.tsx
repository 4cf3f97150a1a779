import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { toErrorData } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { type Account, lacksAddress } from '../../../state/accounts/store.ts';
import { GroupedAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { Link } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useHasPainted } from '../../hooks.ts';
import { call, tell } from '../../worker.ts';

const COPIED_MS = 1500;

export function CopyableAddress({ spelt }: { spelt: string }): VNode {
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

export function AddressSearch({
  accountId,
  family,
  name,
}: {
  accountId: string;
  family: string;
  name: string;
}): VNode {
  const [error, setError] = useState<string>();
  useEffect(() => {
    call('findAddress', { accountId, family }).catch((cause) =>
      setError(toErrorData(cause).message),
    );
  }, []);
  if (error) return <ErrorMessage text={error} />;
  return <output class="muted">Finding this account's address on {visible(name)}…</output>;
}

function ScanOffer({ accountId }: { accountId: string }): VNode {
  return (
    <div class="line">
      <span class="grow hint">
        <Link to={`#/scan?id=${accountId}`} needsTab testId="open-scan">
          Find this phrase's other used accounts
        </Link>
      </span>
      <button
        type="button"
        class="plain"
        aria-label="Dismiss the offer to find accounts"
        title="Dismiss"
        onClick={() => tell('editAccount', { accountId, isScanOffered: false })}
      >
        <Icon name="cross" />
      </button>
    </div>
  );
}

interface Props {
  accounts: Account[];
  account: Account;
  network: Network;
}

export function AccountCard({ accounts, account, network }: Props): VNode {
  const action = useAction({ overlaps: true });
  const listed = useHasPainted()
    ? accounts.filter(({ id, isHidden }) => !isHidden || id === account.id)
    : [account];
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
            {listed.map(({ id, name }) => (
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
        <a
          class="button plain"
          href="#/accounts"
          data-testid="accounts"
          aria-label="All accounts"
          title="All accounts"
        >
          <Icon name="next" />
        </a>
      </div>
      {address ? (
        <CopyableAddress spelt={spellAddress(address, network.spelling)} />
      ) : lacksAddress(account, network.family) ? (
        <p class="muted" data-testid="no-address">
          This {account.isWatchOnly ? 'account' : 'key'} has no usable address on{' '}
          {visible(network.name)}. Choose another account or network.
        </p>
      ) : (
        <AddressSearch
          key={`${account.id} ${network.family}`}
          accountId={account.id}
          family={network.family}
          name={network.name}
        />
      )}
      {account.isWatchOnly && (
        <p class="hint" data-testid="watch-only">
          Watch-only: Valise has no key for it, and cannot send.
        </p>
      )}
      {account.isScanOffered && <ScanOffer accountId={account.id} />}
      <ErrorMessage text={action.error} />
    </section>
  );
}
