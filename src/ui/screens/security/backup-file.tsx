// Asking for a backup file and its password.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_BACKUP_LENGTH } from '../../../features/backup/size.ts';
import { refusal } from '../../../model/refusal.ts';
import { FileField, readTextFile, SecretField } from '../../components/fields.tsx';
import type { FormState } from '../../form-state.ts';
import { withPasswordKey } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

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
      const { text, kdf } = await form.at('file', async () => {
        if (!file) throw refusal(t('security.chooseBackupFile'));
        const text = await readTextFile(file, t('security.backupTooLarge'), MAX_BACKUP_LENGTH);
        return { text, kdf: await call('backupSettings', { text }) };
      });
      return form.at('file-password', () => {
        if (!password) throw refusal(t('security.enterBackupPassword'));
        return withPasswordKey({ password, kdf }, form.setProgress, (key) => use({ text, key }));
      });
    },
  };
}
