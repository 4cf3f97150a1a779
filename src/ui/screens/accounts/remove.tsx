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

/** The secret that goes with the account, if one does. */
function secretLost(account: Account, accounts: Account[]): string | undefined {
  if (account.isWatchOnly) return undefined;
  if (account.isSingleKey) return 'private key';
  const hasSibling = accounts.some(
    ({ id, phraseId }) => id !== account.id && phraseId === account.phraseId,
  );
  return hasSibling ? undefined : 'recovery phrase';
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
    <Page title="Remove an account" back={`#/accounts/details?id=${account.id}`}>
      <p>
        <span class="strong">{visible(account.name)}</span> leaves Valise, and every site that is
        connected to it loses it. Its funds stay where they are.
      </p>
      <Form onSubmit={() => form.run(remove)}>
        {secret ? (
          <>
            <WarningBox
              level="danger"
              text={`This erases Valise's last copy of its ${secret}. Without a copy of your own, all that the ${secret} holds is lost for good.`}
            />
            <Choice testId="acknowledge" checked={acceptsLoss} onChange={setAcceptsLoss}>
              <span>I have a copy of the {secret}, or no longer need it</span>
            </Choice>
          </>
        ) : (
          <p class="muted">
            {account.isWatchOnly
              ? 'Valise has no key for it. You can watch it again at any time.'
              : 'Its recovery phrase stays in Valise, so you can add or find the account again.'}
          </p>
        )}
        <Submit form={form} label="Remove" isDestructive />
      </Form>
    </Page>
  );
}

export const RemovePage = withAccount(Remove);
