import type { ComponentChildren, VNode } from 'preact';
import type { PhraseSource } from '../../../keys/keyring.ts';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import type { FormState } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { useNewPassword } from '../../password/choose.tsx';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

interface Props {
  form: FormState;
  /** Gives what the vault is made from, or throws what is wrong with it. */
  readSource(): PhraseSource | Promise<PhraseSource>;
  submitLabel: string;
  onBack(): void;
  /** Fields that come before the password. */
  children?: ComponentChildren;
}

/** The last step of both ways to set up from a phrase. */
export function PasswordForm({ form, readSource, submitLabel, onBack, children }: Props): VNode {
  const newPassword = useNewPassword(form, t('setup.newPassword'));

  async function setUp(): Promise<void> {
    const source = await readSource();
    const password = await newPassword.read();
    const status = await call('status');
    if (status.state === 'empty') {
      const { kdf } = status;
      await withPasswordKey({ password, kdf }, form.setProgress, (key) =>
        call('setUp', { ...source, kdf, key }),
      );
    }
    await reloadScreens();
  }

  return (
    <Form onSubmit={() => form.run(setUp)}>
      {children}
      {newPassword.fields}
      <Submit form={form} label={submitLabel} busyLabel={t('setup.encrypting')} onBack={onBack} />
    </Form>
  );
}
