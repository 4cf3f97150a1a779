import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { openAt } from '../../../pipeline/outbox/store.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { Choice } from '../../components/choice.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { sourceName } from './shared.ts';
import { withAccount } from './with-account.tsx';
import { t } from './words.ts';

/** What is said of the secret that goes with the account, if one does. */
function secretLost(
  account: Account,
  accounts: Account[],
): { warning: string; consent: string } | undefined {
  const { id, phraseId, isSingleKey } = account;
  if (isSingleKey) return { warning: t('accounts.erasesKey'), consent: t('accounts.haveKey') };
  if (!phraseId || accounts.some((other) => other.id !== id && other.phraseId === phraseId))
    return undefined;
  const phrase = sourceName(accounts, account);
  return {
    warning: t('accounts.erasesPhrase', { phrase }),
    consent: t('accounts.havePhrase', { phrase }),
  };
}

/** A transaction counts once, however often it was sped up or cancelled. */
async function pendingOf({ addresses }: Account, networks: Network[]): Promise<string | null> {
  const open = await Promise.all(
    networks.map(async ({ id: networkId, family, name }) => {
      const address = addresses[family];
      const records = address ? await openAt({ networkId, address }) : [];
      return records.map(({ id, speedsUp, cancels }) => ({ id: speedsUp ?? cancels ?? id, name }));
    }),
  ).then((all) => all.flat());
  if (open.length === 0) return null;
  return t('accounts.hasPending', {
    count: new Set(open.map(({ id }) => id)).size,
    networks: [...new Set(open.map(({ name }) => visible(name)))],
  });
}

function Remove({ wallet, account }: ScreenProps): VNode {
  const form = useForm();
  const [acceptsLoss, setAcceptsLoss] = useState(false);
  const secret = secretLost(account, wallet.accounts);
  const pending = useStored(() => pendingOf(account, wallet.networks), account.id);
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
            <WarningBox level="danger" text={secret.warning} />
            <Choice testId="acknowledge" checked={acceptsLoss} onChange={setAcceptsLoss}>
              <span>{secret.consent}</span>
            </Choice>
          </>
        ) : (
          <p class="muted">
            {account.isWatchOnly
              ? t('accounts.removesWatched')
              : t('accounts.phraseStays', { phrase: sourceName(wallet.accounts, account) })}
          </p>
        )}
        {pending.value && <WarningBox level="notice" text={pending.value} />}
        <ErrorMessage text={pending.error} />
        {(pending.value !== undefined || pending.error) && (
          <Submit form={form} label={t('accounts.remove')} isDestructive />
        )}
      </Form>
    </Page>
  );
}

export const RemovePage = withAccount(Remove);
