import type { VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { useNewPassword } from '../../password/choose.tsx';
import { useConfirmation } from '../../password/confirm.tsx';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { TaskForm } from './task-form.tsx';
import { t } from './words.ts';

export function ChangePasswordPage(): VNode {
  const form = useForm();
  const confirmation = useConfirmation(form, t('security.currentPassword'));
  const newPassword = useNewPassword(form);
  async function change(): Promise<string> {
    const password = await newPassword.read();
    const { fresh: kdf } = await call('passwordSettings');
    await confirmation.withKey((key) =>
      withPasswordKey({ password, kdf }, form.setProgress, (newKey) =>
        call('changePassword', { key, newKey, kdf }),
      ),
    );
    return t('security.passwordChanged');
  }
  return (
    <Page title={t('security.changePassword')} back="#/settings/security">
      <TaskForm form={form} label={t('security.changePassword')} task={change}>
        {confirmation.field}
        {newPassword.fields}
      </TaskForm>
    </Page>
  );
}
