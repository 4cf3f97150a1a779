import type { VNode } from 'preact';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { type Grant, grantTable } from '../../../state/sites/grants.ts';
import { Form } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { Page } from '../../components/page.tsx';
import { usePaging } from '../../components/paging.tsx';
import { useEdits } from '../../edits.ts';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

interface Props {
  grant: Grant;
  networks: Network[];
  accounts: Account[];
}

function GrantForm({ grant, networks, accounts }: Props): VNode {
  const edits = useEdits(`grant:${grant.id}`, {
    networkId: grant.networkId,
    picked: grant.accountIds,
  });
  const { networkId, picked } = edits.values;
  const { limit, more } = usePaging();
  const action = useAction();
  // What the site has now comes first, and is listed even if it is hidden.
  const offered = [
    ...accounts.filter(({ id }) => grant.accountIds.includes(id)),
    ...accounts.filter(
      ({ id, isHidden, isWatchOnly }) =>
        !grant.accountIds.includes(id) && (!isHidden || picked.includes(id)) && !isWatchOnly,
    ),
  ];
  const toggle = (id: string): void =>
    edits.change({
      picked: picked.includes(id) ? picked.filter((other) => other !== id) : [...picked, id],
    });
  async function save(): Promise<void> {
    await edits.save((now) =>
      call('editGrant', {
        site: { origin: grant.origin, name: grant.name },
        networkId: now.networkId,
        accountIds: now.picked.filter((id) => accounts.some((account) => account.id === id)),
      }),
    );
    location.hash = '#/sites';
  }
  return (
    <Form onSubmit={() => action.run(save)}>
      <p class="panel">
        <span class="strong">{grant.origin}</span>
        <span class="hint">{t('sites.through', { name: grant.name })}</span>
      </p>
      <section>
        <h2>{t('sites.network')}</h2>
        <NetworkSelect
          networks={networks}
          selectedId={networkId}
          onSelect={(id) => edits.change({ networkId: id })}
        />
      </section>
      <section>
        <h2>{t('sites.accountsSeen')}</h2>
        <ul class="panel list">
          {offered.slice(0, limit).map(({ id, name }) => (
            <li key={id}>
              <label class="choice">
                <input
                  type="checkbox"
                  data-testid="grant-account"
                  checked={picked.includes(id)}
                  onChange={() => toggle(id)}
                />
                {visible(name)}
              </label>
            </li>
          ))}
        </ul>
        {more(offered.length)}
      </section>
      <ErrorMessage text={action.error} />
      <button type="submit" class="primary" data-testid="submit">
        {action.isBusy ? t('sites.saving') : t('sites.save')}
      </button>
    </Form>
  );
}

async function readGrant(id: string): Promise<Omit<Props, 'accounts'> | 'gone'> {
  const grant = await grantTable.get(id);
  if (!grant?.accountIds.length) return 'gone';
  return { grant, networks: await call('networksFor', { name: grant.name }) };
}

export function EditGrantPage({ wallet, query }: ScreenProps): VNode {
  const id = query.get('id') ?? '';
  const { value, error } = useStored(() => readGrant(id), id);
  return (
    <Page title={t('sites.changeConnection')} back="#/sites">
      <ErrorMessage text={value === 'gone' ? t('sites.notConnected') : error} />
      {typeof value === 'object' && <GrantForm key={id} {...value} accounts={wallet.accounts} />}
    </Page>
  );
}
