import type { VNode } from 'preact';
import { makeKeystore } from '../../../features/keystore/cipher.ts';
import { refusal } from '../../../model/refusal.ts';
import { visible } from '../../../model/visible.ts';
import { Page } from '../../components/page.tsx';
import { download } from '../../download.ts';
import { useForm } from '../../form-state.ts';
import { useNewPassword } from '../../password/choose.tsx';
import { useConfirmation } from '../../password/confirm.tsx';
import { stretchInWorker } from '../../password/derive.ts';
import { call } from '../../worker.ts';
import { withAccount } from '../accounts/with-account.tsx';
import type { ScreenProps } from '../screen.ts';
import { TaskForm } from './task-form.tsx';
import { t } from './words.ts';

function ExportKeystore({ account, network, query }: ScreenProps): VNode {
  const form = useForm();
  const confirmation = useConfirmation(form);
  const filePassword = useNewPassword(form, t('security.passwordForFile'));
  const family = query.get('family') ?? network.family;

  async function save(): Promise<string> {
    if (!(await call('listFamilies')).some(({ id, hasKeystores }) => id === family && hasKeystores))
      throw refusal(t('security.noKeystoreForm'));
    const password = await filePassword.read();
    const secret = await confirmation.withKey((key) =>
      call('revealKey', { key, accountId: account.id, family }),
    );
    const text = await makeKeystore(secret, password, stretchInWorker(form.setProgress)).finally(
      () => secret.privateKey.fill(0),
    );
    const name = `keystore-${secret.address}.json`;
    download(name, text, 'application/json');
    return t('security.keystoreSaved', { file: name });
  }

  return (
    <Page title={t('security.saveKeystoreFile')} back={`#/accounts/details?id=${account.id}`}>
      <TaskForm form={form} label={t('security.saveFile')} task={save}>
        <p class="muted">{t('security.keystoreIntro', { account: visible(account.name) })}</p>
        {confirmation.field}
        {filePassword.fields}
      </TaskForm>
    </Page>
  );
}

export const ExportKeystorePage = withAccount(ExportKeystore);
