import type { VNode } from 'preact';
import { type Session, sessionTable } from '../../../state/sites/sessions.ts';
import { AccountPicker } from '../../components/account-picker.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { PeerClaim } from './sessions.tsx';
import { t } from './words.ts';

function SessionForm({ session, wallet }: { session: Session; wallet: OpenWallet }): VNode {
  const { id: topic, scopes, networkId, expiresAt } = session;
  const edits = useEdits(`session:${topic}`, { accountIds: session.accountIds });
  const form = useForm();
  const chains = [networkId, ...Object.values(scopes).flatMap((scope) => scope.chains)];
  async function save(): Promise<void> {
    await edits.save((picked) => call('editSession', { topic, ...picked }));
    location.hash = '#/sites';
  }
  return (
    <Form onSubmit={() => form.run(save)}>
      <div class="panel">
        <PeerClaim session={session} />
        <div class="line actions">
          <span class="hint grow" data-testid="expiry">
            {t('walletconnect.ends', {
              date: new Date(expiresAt).toLocaleString([], {
                dateStyle: 'medium',
                timeStyle: 'short',
              }),
            })}
          </span>
          <button
            type="button"
            class="small"
            data-testid="extend-session"
            onClick={() => form.run(() => call('extendSession', { topic }))}
          >
            {t('walletconnect.keep7Days')}
          </button>
        </div>
      </div>
      <AccountPicker
        accounts={wallet.accounts}
        networks={chains.flatMap((chain) => wallet.networks.find(({ id }) => id === chain) ?? [])}
        accountIds={edits.values.accountIds}
        onChange={(accountIds) => edits.change({ accountIds })}
      />
      <Submit form={form} label={t('walletconnect.save')} busyLabel={t('walletconnect.saving')} />
    </Form>
  );
}

export function SessionPage({ wallet, query }: ScreenProps): VNode {
  const topic = query.get('topic') ?? '';
  const { value, error } = useStored(async () => (await sessionTable.get(topic)) ?? 'gone', topic);
  return (
    <Page title={t('walletconnect.changeSession')} back="#/sites">
      <ErrorMessage text={value === 'gone' ? t('walletconnect.sessionEnded') : error} />
      {typeof value === 'object' && <SessionForm key={topic} session={value} wallet={wallet} />}
    </Page>
  );
}
