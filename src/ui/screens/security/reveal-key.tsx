import { hex } from '@scure/base';
import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { withAccount } from '../accounts/with-account.tsx';
import type { ScreenProps } from '../screen.ts';
import { RevealForm } from './reveal-form.tsx';
import { t } from './words.ts';
import './reveal-key.css';

function RevealKey({ account, network, query }: ScreenProps): VNode {
  const familyId = query.get('family') ?? network.family;
  const families = useStored(() => call('listFamilies'));
  const family = families.value?.find(({ id }) => id === familyId);

  async function reveal(key: Uint8Array): Promise<VNode> {
    const { KEY_WRITERS } = await import('../../../features/keystore/written.ts');
    const { privateKey, isTest } = await call('revealKey', {
      key,
      accountId: account.id,
      family: familyId,
      networkId: network.id,
    });
    const written = KEY_WRITERS.get(familyId)?.(privateKey, { isTest });
    const text = written?.text ?? `0x${hex.encode(privateKey)}`;
    privateKey.fill(0);
    return (
      <>
        <p class="panel secret-text key-text" data-testid="revealed">
          {text}
        </p>
        {written && <p class="hint">{t('security.keyFormat', { format: written.format })}</p>}
      </>
    );
  }

  return (
    <Page title={t('security.exportKey')} back={`#/accounts/details?id=${account.id}`}>
      <p>
        {t.rich('security.keyOf', {
          family: family?.name ?? '',
          account: <span class="strong">{visible(account.name)}</span>,
        })}
      </p>
      <ErrorMessage text={families.error} />
      <RevealForm kind="key" reveal={reveal} />
      {family?.hasKeystores && (
        <ul class="panel list">
          <MenuItem
            to={`#/accounts/keystore?id=${account.id}&family=${familyId}`}
            needsTab
            testId="open-keystore"
            label={t('security.saveAsKeystore')}
            hint={t('security.keystoreHint')}
          />
        </ul>
      )}
    </Page>
  );
}

export const RevealKeyPage = withAccount(RevealKey);
