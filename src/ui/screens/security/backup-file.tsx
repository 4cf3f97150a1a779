// Asking for a backup file and its password.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refusal } from '../../../model/refusal.ts';
import { FileField, SecretField } from '../../components/fields.tsx';
import type { FormState } from '../../form-state.ts';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { type Backup, readBackupFile } from './backup-steps.ts';
import { t } from './words.ts';

interface BackupFile {
  fields: VNode;
  /** Lends out the file and its key. Failures show at their fields. */
  withBackup<T>(
    use: (backup: Backup, key: Uint8Array, onProgress: FormState['setProgress']) => Promise<T>,
  ): Promise<T>;
}

export function useBackupFile(form: FormState, hint?: string): BackupFile {
  const [file, setFile] = useState<File>();
  const [password, setPassword] = useState('');
  return {
    fields: (
      <>
        <FileField form={form} id="file" label={t('security.backupFile')} onChange={setFile} />
        <SecretField
          form={form}
          id="file-password"
          label={t('security.backupPassword')}
          hint={hint}
          value={password}
          onInput={setPassword}
        />
      </>
    ),
    async withBackup(use) {
      const { backup, kdf } = await form.at('file', async () => {
        if (!file) throw refusal(t('security.chooseBackupFile'));
        const backup = await readBackupFile(file);
        return { backup, kdf: await call('backupSettings', { text: backup.text }) };
      });
      return form.at('file-password', () => {
        if (!password) throw refusal(t('security.enterBackupPassword'));
        return withPasswordKey({ password, kdf }, form.setProgress, (key) =>
          use(backup, key, form.setProgress),
        );
      });
    },
  };
}
