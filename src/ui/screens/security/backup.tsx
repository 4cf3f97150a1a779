import type { VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import { download } from '../../download.ts';
import { useForm } from '../../form-state.ts';
import { useConfirmation } from '../../password/confirm.tsx';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { useBackupFile } from './backup-file.tsx';
import { TaskForm } from './task-form.tsx';

function MergePage(): VNode {
  const form = useForm();
  const { fields, withBackup } = useBackupFile(form);
  async function merge(): Promise<string> {
    const count = await withBackup((input) => call('mergeBackup', input));
    if (count === 0) return 'The ledger already had every payment in that backup.';
    return `The ledger gained ${count} payment${count === 1 ? '' : 's'}, and lost none.`;
  }
  return (
    <Page title="Merge a backup's payments" back="#/settings/security/backup">
      <TaskForm form={form} label="Merge" task={merge}>
        <p class="muted">
          Adds the payments in a backup's ledger to this wallet's, so that none of them can be paid
          again here. Keys, settings and everything else stay as they are.
        </p>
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
    const text = await withKey((key) => call('createBackup', { key }));
    const name = `valise-backup-${new Date().toISOString().slice(0, 10)}.json`;
    download(name, text, 'application/json');
    return `Look for ${name} in your downloads, and keep a copy away from this computer.`;
  }
  return (
    <Page title="Back up everything" back="#/settings/security">
      <TaskForm form={form} label="Save the backup" task={save}>
        <p class="muted">
          One encrypted file holds your phrases, keys, names, networks, tokens, sites, activity,
          payment ledger and settings. Restore it when you set up Valise in Chrome or Firefox.
        </p>
        <p class="muted">
          It opens with the password that you have now, even after you change or forget that. Anyone
          with the file and the password has your funds.
        </p>
        {field}
      </TaskForm>
      <a href="#/settings/security/backup?merge" data-testid="to-merge">
        Merge another backup's payments into this wallet
      </a>
    </Page>
  );
}
