import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refusal } from '../../../lib/refusal.ts';
import { MAX_BACKUP_LENGTH } from '../../../transport/calls/security.ts';
import { CardPage } from '../../components/card-page.tsx';
import { FileField, readTextFile, SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { useForm } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';

export function RestoreBackup({ onBack }: { onBack(): void }): VNode {
  const form = useForm();
  const [file, setFile] = useState<File>();
  const [password, setPassword] = useState('');

  async function restore(): Promise<void> {
    const { text, kdf } = await form.at('file', async () => {
      if (!file) throw refusal('Choose the backup file.');
      const text = await readTextFile(file, 'a backup', MAX_BACKUP_LENGTH);
      return { text, kdf: await call('backupSettings', { text }) };
    });
    await form.at('file-password', () => {
      if (!password) throw refusal("Enter the backup's password.");
      return withPasswordKey({ password, kdf }, form.setProgress, (key) =>
        call('restoreBackup', { text, key }),
      );
    });
    reloadScreens();
  }

  return (
    <CardPage title="Restore a backup">
      <p class="muted">
        Restore only a file that you made yourself: whoever made it has the keys in it.
      </p>
      <Form onSubmit={() => form.run(restore)}>
        <FileField form={form} id="file" label="Backup file" onChange={setFile} />
        <SecretField
          form={form}
          id="file-password"
          label="The password that Valise had when it was made"
          hint="It becomes the password in this browser too."
          value={password}
          onInput={setPassword}
        />
        <Submit form={form} label="Restore" busyLabel="Restoring…" onBack={onBack} />
      </Form>
    </CardPage>
  );
}
