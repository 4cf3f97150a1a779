import type { VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import { download } from '../../download.ts';
import { useForm } from '../../form-state.ts';
import { useConfirmation } from '../../password/confirm.tsx';
import type { ScreenProps } from '../screen.ts';
import { useBackupFile } from './backup-file.tsx';
import { makeBackup, mergeBackup } from './backup-steps.ts';
import { TaskForm } from './task-form.tsx';
import { t } from './words.ts';

function MergePage(): VNode {
  const form = useForm();
  const { fields, withBackup } = useBackupFile(form);
  async function merge(): Promise<string> {
    const count = await withBackup(mergeBackup);
    if (count === 0) return t('security.nothingMerged');
    return t('security.merged', { count });
  }
  return (
    <Page title={t('security.mergeBackupPayments')} back="#/settings/security/backup">
      <TaskForm form={form} label={t('security.merge')} task={merge}>
        <p class="muted">{t('security.mergeIntro')}</p>
        {fields}
      </TaskForm>
    </Page>
  );
}

export function BackupPage({ query }: ScreenProps): VNode {
  return query.has('merge') ? <MergePage /> : <SavePage />;
}

function SavePage(): VNode {
  const form = useForm();
  const { field, withKey } = useConfirmation(form);
  async function save(): Promise<string> {
    const file = await withKey((key) => makeBackup(key, form.setProgress));
    const name = `valise-backup-${new Date().toISOString().slice(0, 10)}.json`;
    download(name, file, 'application/json');
    return t('security.backupSaved', { file: name });
  }
  return (
    <Page title={t('security.backUpEverything')} back="#/settings/security">
      <TaskForm form={form} label={t('security.saveBackup')} task={save}>
        <p class="muted">{t('security.backupIntro')}</p>
        <p class="muted">{t('security.backupWarning')}</p>
        {field}
      </TaskForm>
      <a href="#/settings/security/backup?merge" data-testid="to-merge">
        {t('security.openMerge')}
      </a>
    </Page>
  );
}
