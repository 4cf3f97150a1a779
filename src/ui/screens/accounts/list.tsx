import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { type Account, lacksAddress } from '../../../state/accounts/store.ts';
import { shortAddress } from '../../components/address.tsx';
import { Icon } from '../../components/icon.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { Link, MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { goHome, phraseIdsOf, phraseName } from './shared.ts';
import { t } from './words.ts';
import './accounts.css';

const PAGE_SIZE = 20;

interface RowsProps {
  accounts: Account[];
  selectedId: string;
  network: Network;
  onSelect(account: Account): void;
}

function addressLine(account: Account, network: Network): string {
  const address = account.addresses[network.family];
  if (address) return shortAddress(address, network);
  return lacksAddress(account, network.family)
    ? t('accounts.noAddressOn', { network: visible(network.name) })
    : t('accounts.notOpenedOn', { network: visible(network.name) });
}

function Rows({ accounts, selectedId, network, onSelect }: RowsProps): VNode {
  const [count, setCount] = useState(PAGE_SIZE);
  return (
    <ul class="panel list">
      {accounts.slice(0, count).map((account) => (
        <li key={account.id} data-testid="account-row">
          <div class="line account-row">
            <button
              type="button"
              class="pick line grow"
              aria-current={account.id === selectedId}
              onClick={() => onSelect(account)}
            >
              <Identicon
                address={
                  account.addresses[network.family] ?? Object.values(account.addresses)[0] ?? ''
                }
              />
              <span class="grow">
                <span class="strong">{visible(account.name)}</span>
                <span class="hint">{addressLine(account, network)}</span>
              </span>
              {account.id === selectedId && <Icon name="check" />}
            </button>
            <a
              class="button plain"
              href={`#/accounts/details?id=${account.id}`}
              aria-label={t('accounts.detailsOf', { account: visible(account.name) })}
            >
              <Icon name="next" />
            </a>
          </div>
        </li>
      ))}
      {accounts.length > count && (
        <li>
          <button type="button" class="small" onClick={() => setCount(count + PAGE_SIZE)}>
            {t('accounts.showMoreLeft', { count: accounts.length - count })}
          </button>
        </li>
      )}
    </ul>
  );
}

export function AccountsPage({
  wallet: { accounts },
  account,
  network,
  query,
}: ScreenProps): VNode {
  const action = useAction();
  const { value: paths = {} } = useStored(() => call('phrasePaths'));
  // By phrase, where the person has chosen another path than its own.
  const [templates, setTemplates] = useState<Record<string, string | undefined>>({});
  const shown = accounts.filter(({ isHidden }) => !isHidden);

  function select({ id, isHidden }: Account): void {
    action.run(async () => {
      if (isHidden) await call('editAccount', { accountId: id, isHidden: false });
      await call('selectAccount', { accountId: id });
      await goHome(query);
    });
  }
  const rows = (group: Account[]): VNode => (
    <Rows accounts={group} selectedId={account.id} network={network} onSelect={select} />
  );
  const section = (title: string, group: Account[]): VNode | false =>
    group.length > 0 && (
      <section>
        <h2>{title}</h2>
        {rows(group)}
      </section>
    );
  const hidden = accounts.filter(({ isHidden }) => isHidden);

  return (
    <Page title={t('accounts.accounts')}>
      <div class="buttons">
        <Link to="#/import" needsTab class="button" testId="open-import">
          {t('accounts.import')}
        </Link>
        <Link to="#/accounts/watch" class="button" testId="open-watch">
          {t('accounts.watch')}
        </Link>
      </div>
      <ErrorMessage text={action.error} />
      {phraseIdsOf(accounts).map((phraseId) => {
        const group = shown.filter((other) => other.phraseId === phraseId);
        const name = phraseName(accounts, phraseId);
        const [own, ...others] = paths[phraseId] ?? [];
        const template = others.find((path) => path === templates[phraseId]);
        return (
          <section key={phraseId}>
            <div class="line phrase-heading">
              <h2>{name}</h2>
              <button
                type="button"
                class="small"
                data-testid="add-from-phrase"
                aria-label={t('accounts.addAccountFrom', { phrase: name })}
                onClick={() => action.run(() => call('addAccount', { phraseId, template }))}
              >
                {t('accounts.addAccount')}
              </button>
            </div>
            {own && others.length > 0 && (
              <label class="field path-choice">
                <span>{t('accounts.pathOfNew')}</span>
                <select
                  data-testid="new-account-path"
                  value={template ?? own}
                  onChange={({ currentTarget }) =>
                    setTemplates({ ...templates, [phraseId]: currentTarget.value })
                  }
                >
                  <option value={own}>{t('accounts.phrasePath', { path: own })}</option>
                  {others.map((path) => (
                    <option key={path}>{path}</option>
                  ))}
                </select>
              </label>
            )}
            {group.length > 0 ? rows(group) : <p class="panel empty">{t('accounts.allHidden')}</p>}
          </section>
        );
      })}
      {section(
        t('accounts.importedKeys'),
        shown.filter(({ isSingleKey }) => isSingleKey),
      )}
      {section(
        t('accounts.watchOnly'),
        shown.filter(({ isWatchOnly }) => isWatchOnly),
      )}
      {hidden.length > 0 && (
        <details data-testid="hidden-accounts">
          <summary>{t('accounts.hiddenAccounts', { count: hidden.length })}</summary>
          {rows(hidden)}
        </details>
      )}
      {phraseIdsOf(accounts).length > 0 && (
        <ul class="panel list">
          <MenuItem
            to="#/scan"
            needsTab
            label={t('accounts.findUsedAccounts')}
            hint={t('accounts.scanHint')}
          />
        </ul>
      )}
    </Page>
  );
}
