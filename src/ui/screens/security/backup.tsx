import type { VNode } from 'preact';
import { Page } from '../../components/page.tsx';
import { download } from '../../download.ts';
import { useForm } from '../../form-state.ts';
import { useConfirmation } from '../../password/confirm.tsx';
import { call } from '../../worker.ts';
import { TaskForm } from './task-form.tsx';

export function BackupPage(): VNode {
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
          One encrypted file holds your phrases, keys, names, networks, tokens, sites, activity and
          settings. Restore it when you set up Valise in Chrome or Firefox.
        </p>
        <p class="muted">
          It opens with the password that you have now, even after you change or forget that. Anyone
          with the file and the password has your funds.
        </p>
        {field}
      </TaskForm>
    </Page>
  );
}
