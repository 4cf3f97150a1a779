import type { VNode } from 'preact';
import type { FamilyInfo } from '../../../features/accounts/calls.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { type Account, lacksAddress } from '../../../state/accounts/store.ts';
import { Form, TextField } from '../../components/form.tsx';
import { Identicon } from '../../components/identicon.tsx';
import { Link, MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useEdits } from '../../edits.ts';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { AddressSearch, CopyableAddress } from '../home/account-card.tsx';
import type { ScreenProps } from '../screen.ts';
import { sourceName } from './shared.ts';
import { withAccount } from './with-account.tsx';
import { t } from './words.ts';

function Rename({ account }: { account: Account }): VNode {
  const edits = useEdits(`name:${account.id}`, { name: account.name });
  const { name } = edits.values;
  const action = useAction();
  const save = (): void =>
    action.run(() =>
      edits.save((typed) => call('editAccount', { accountId: account.id, ...typed })),
    );
  return (
    <Form onSubmit={save}>
      <TextField
        label={t('accounts.name')}
        testId="name"
        value={name}
        onInput={(text) => edits.change({ name: text })}
        error={action.error}
      />
      {name.trim() !== account.name && (
        <button type="submit" class="primary" data-testid="submit">
          {t('accounts.saveName')}
        </button>
      )}
    </Form>
  );
}

interface FamilyProps {
  account: Account;
  family: FamilyInfo;
  networks: Network[];
  path?: string;
}

function FamilyAddress({ account, family, networks, path }: FamilyProps): VNode {
  const address = account.addresses[family.id];
  const respelt = networks.filter(
    (network) => network.family === family.id && network.spelling && !network.isTest,
  );
  return (
    <li class="family" data-testid="family" data-family={family.id}>
      <div class="line">
        {address && <Identicon address={address} />}
        <span class="grow">
          <span class="strong">{family.name}</span>
          {path && <span class="hint">{path}</span>}
        </span>
        {address && !account.isWatchOnly && (
          <Link to={`#/accounts/key?id=${account.id}&family=${family.id}`} class="button small">
            {t('accounts.exportKey')}
          </Link>
        )}
      </div>
      {address && <CopyableAddress spelt={address} />}
      {address && respelt.length > 0 && (
        <details>
          <summary>{t('accounts.otherSpellings')}</summary>
          {respelt.map(({ id, name, spelling }) => (
            <div key={id}>
              <span class="hint">{visible(name)}</span>
              <CopyableAddress spelt={spellAddress(address, spelling)} />
            </div>
          ))}
        </details>
      )}
      {lacksAddress(account, family.id) ? (
        <p class="hint">
          {account.isWatchOnly
            ? t('accounts.accountLacksAddress', { family: family.name })
            : t('accounts.keyLacksAddress', { family: family.name })}
        </p>
      ) : (
        !address && <AddressSearch accountId={account.id} family={family.id} name={family.name} />
      )}
    </li>
  );
}

function Details({ wallet, account }: ScreenProps): VNode {
  const { id, isHidden, phraseId } = account;
  const action = useAction();
  const { value, error } = useStored(() =>
    Promise.all([call('listFamilies'), call('accountPaths', { accountId: id })]),
  );
  const [families, paths] = value ?? [];
  const toggleHidden = (): void =>
    action.run(() => call('editAccount', { accountId: id, isHidden: !isHidden }));
  return (
    <Page title={visible(account.name)} back="#/accounts">
      <Rename account={account} />
      <section>
        <h2>{t('accounts.addresses', { source: sourceName(wallet.accounts, account) })}</h2>
        <ErrorMessage text={error} />
        {!value && !error && <p class="panel empty">{t('accounts.readingAddresses')}</p>}
        {families && (
          <ul class="panel list">
            {families.map((family) => (
              <FamilyAddress
                key={family.id}
                account={account}
                family={family}
                networks={wallet.networks}
                path={paths?.[family.id]}
              />
            ))}
          </ul>
        )}
      </section>
      {phraseId && (
        <ul class="panel list">
          <MenuItem to={`#/accounts/phrase?id=${id}`} label={t('accounts.showPhrase')} />
        </ul>
      )}
      <ErrorMessage text={action.error} />
      <div class="buttons">
        <button type="button" data-testid="hide" onClick={toggleHidden}>
          {isHidden ? t('accounts.showInLists') : t('accounts.hide')}
        </button>
        <Link to={`#/accounts/remove?id=${id}`} class="button destructive" testId="remove">
          {t('accounts.openRemove')}
        </Link>
      </div>
    </Page>
  );
}

export const DetailsPage = withAccount(Details);
