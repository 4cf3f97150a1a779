import type { VNode } from 'preact';
import { CardPage } from '../../components/card-page.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { useForm } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { useBackupFile } from '../security/backup-file.tsx';
import { restoreBackup } from '../security/backup-steps.ts';
import { t } from './words.ts';

export function RestoreBackup({ onBack }: { onBack(): void }): VNode {
  const form = useForm();
  const { fields, withBackup } = useBackupFile(form, t('setup.passwordKept'));
  const restore = (): Promise<void> => withBackup(restoreBackup).then(reloadScreens);

  return (
    <CardPage title={t('setup.restoreBackup')}>
      <p class="muted">{t('setup.ownFileOnly')}</p>
      <Form onSubmit={() => form.run(restore)}>
        {fields}
        <Submit
          form={form}
          label={t('setup.restore')}
          busyLabel={t('setup.restoring')}
          onBack={onBack}
        />
      </Form>
    </CardPage>
  );
}
