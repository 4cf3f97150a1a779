import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { visible } from '../../../model/visible.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { Choice } from '../../components/choice.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { withAccount } from './with-account.tsx';
import { t } from './words.ts';

const KEY_LOSS = {
  warning: 'accounts.erasesKey',
  consent: 'accounts.haveKey',
} as const;
const PHRASE_LOSS = {
  warning: 'accounts.erasesPhrase',
  consent: 'accounts.havePhrase',
} as const;

/** The secret that goes with the account, if one does. */
function secretLost(
  account: Account,
  accounts: Account[],
): typeof KEY_LOSS | typeof PHRASE_LOSS | undefined {
  if (account.isWatchOnly) return undefined;
  if (account.isSingleKey) return KEY_LOSS;
  const hasSibling = accounts.some(
    ({ id, phraseId }) => id !== account.id && phraseId === account.phraseId,
  );
  return hasSibling ? undefined : PHRASE_LOSS;
}

function Remove({ wallet, account }: ScreenProps): VNode {
  const form = useForm();
  const [acceptsLoss, setAcceptsLoss] = useState(false);
  const secret = secretLost(account, wallet.accounts);
  async function remove(): Promise<void> {
    await call('removeAccount', { accountId: account.id, acceptsLoss });
    location.hash = '#/accounts';
  }
  return (
    <Page title={t('accounts.removeAccount')} back={`#/accounts/details?id=${account.id}`}>
      <p>
        {t.rich('accounts.leaves', {
          account: <span class="strong">{visible(account.name)}</span>,
        })}
      </p>
      <Form onSubmit={() => form.run(remove)}>
        {secret ? (
          <>
            <WarningBox level="danger" text={t(secret.warning)} />
            <Choice testId="acknowledge" checked={acceptsLoss} onChange={setAcceptsLoss}>
              <span>{t(secret.consent)}</span>
            </Choice>
          </>
        ) : (
          <p class="muted">
            {account.isWatchOnly ? t('accounts.removesWatched') : t('accounts.phraseStays')}
          </p>
        )}
        <Submit form={form} label={t('accounts.remove')} isDestructive />
      </Form>
    </Page>
  );
}

export const RemovePage = withAccount(Remove);
