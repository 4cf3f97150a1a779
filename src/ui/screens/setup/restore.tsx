import type { VNode } from 'preact';
import { CardPage } from '../../components/card-page.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { useForm } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { useBackupFile } from '../security/backup-file.tsx';

export function RestoreBackup({ onBack }: { onBack(): void }): VNode {
  const form = useForm();
  const { fields, withBackup } = useBackupFile(
    form,
    'It becomes the password in this browser too.',
  );
  const restore = (): Promise<void> =>
    withBackup((backup) => call('restoreBackup', backup)).then(reloadScreens);

  return (
    <CardPage title="Restore a backup">
      <p class="muted">
        Restore only a file that you made yourself: whoever made it has the keys in it.
      </p>
      <Form onSubmit={() => form.run(restore)}>
        {fields}
        <Submit form={form} label="Restore" busyLabel="Restoring…" onBack={onBack} />
      </Form>
    </CardPage>
  );
}
