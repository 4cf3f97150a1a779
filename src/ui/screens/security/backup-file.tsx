// Asking for a backup file and its password.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_BACKUP_LENGTH } from '../../../features/backup/size.ts';
import { refusal } from '../../../model/refusal.ts';
import { FileField, readTextFile, SecretField } from '../../components/fields.tsx';
import type { FormState } from '../../form-state.ts';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';

interface BackupFile {
  fields: VNode;
  /** Lends out the file's text and key. Failures show at their fields. */
  withBackup<T>(use: (backup: { text: string; key: Uint8Array }) => Promise<T>): Promise<T>;
}

export function useBackupFile(form: FormState, hint?: string): BackupFile {
  const [file, setFile] = useState<File>();
  const [password, setPassword] = useState('');
  return {
    fields: (
      <>
        <FileField form={form} id="file" label="Backup file" onChange={setFile} />
        <SecretField
          form={form}
          id="file-password"
          label="The password that Valise had when it was made"
          hint={hint}
          value={password}
          onInput={setPassword}
        />
      </>
    ),
    async withBackup(use) {
      const { text, kdf } = await form.at('file', async () => {
        if (!file) throw refusal('Choose the backup file.');
        const text = await readTextFile(
          file,
          'This file is too large to be a backup. Choose another.',
          MAX_BACKUP_LENGTH,
        );
        return { text, kdf: await call('backupSettings', { text }) };
      });
      return form.at('file-password', () => {
        if (!password) throw refusal("Enter the backup's password.");
        return withPasswordKey({ password, kdf }, form.setProgress, (key) => use({ text, key }));
      });
    },
  };
}
