import type { VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { useNewPassword } from '../../password/choose.tsx';
import { useConfirmation } from '../../password/confirm.tsx';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { TaskForm } from './task-form.tsx';

export function ChangePasswordPage(): VNode {
  const form = useForm();
  const confirmation = useConfirmation(form, 'Current password');
  const newPassword = useNewPassword(form);
  async function change(): Promise<string> {
    const password = await newPassword.read();
    const { fresh: kdf } = await call('passwordSettings');
    await confirmation.withKey((key) =>
      withPasswordKey({ password, kdf }, form.setProgress, (newKey) =>
        call('changePassword', { key, newKey, kdf }),
      ),
    );
    return 'The password is changed. Backups that you saved before still open with the old one.';
  }
  return (
    <Page title="Change the password" back="#/settings/security">
      <TaskForm form={form} label="Change the password" task={change}>
        {confirmation.field}
        {newPassword.fields}
      </TaskForm>
    </Page>
  );
}
