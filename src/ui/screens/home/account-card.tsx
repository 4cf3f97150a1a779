import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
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
import { errorText } from '../../words.ts';
import { call, tell } from '../../worker.ts';
import { t } from './words.ts';

const COPIED_MS = 1500;

export function CopyableAddress({ spelt }: { spelt: string }): VNode {
  const [isCopied, setCopied] = useState(false);
  const action = useAction();
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(spelt);
    setCopied(true);
    setTimeout(setCopied, COPIED_MS, false);
  }
  const label = isCopied ? t('home.copied') : t('home.copyAddress');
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
    call('findAddress', { accountId, family }).catch((cause) => setError(errorText(cause)));
  }, []);
  if (error) return <ErrorMessage text={error} />;
  return <output class="muted">{t('home.findingAddress', { network: visible(name) })}</output>;
}

function ScanOffer({ accountId }: { accountId: string }): VNode {
  return (
    <div class="line">
      <span class="grow hint">
        <Link to={`#/scan?id=${accountId}`} needsTab testId="open-scan">
          {t('home.offerScan')}
        </Link>
      </span>
      <button
        type="button"
        class="plain"
        aria-label={t('home.dismissOffer')}
        title={t('home.dismiss')}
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
    <section class="panel account" aria-label={t('home.account')}>
      <div class="line">
        {address && <Identicon address={address} />}
        <span class="grow">
          <select
            class="quiet"
            aria-label={t('home.account')}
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
          aria-label={t('home.addAccount')}
          title={t('home.addAccount')}
          disabled={action.isBusy}
          onClick={() => action.run(() => call('addAccount'))}
        >
          <Icon name="plus" />
        </button>
        <a
          class="button plain"
          href="#/accounts"
          data-testid="accounts"
          aria-label={t('home.allAccounts')}
          title={t('home.allAccounts')}
        >
          <Icon name="next" />
        </a>
      </div>
      {address ? (
        <CopyableAddress spelt={spellAddress(address, network.spelling)} />
      ) : lacksAddress(account, network.family) ? (
        <p class="muted" data-testid="no-address">
          {t(account.isWatchOnly ? 'home.accountLacksAddress' : 'home.keyLacksAddress', {
            network: visible(network.name),
          })}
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
          {t('home.watchOnly')}
        </p>
      )}
      {account.isScanOffered && <ScanOffer accountId={account.id} />}
      <ErrorMessage text={action.error} />
    </section>
  );
}
