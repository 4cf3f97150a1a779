import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { MenuItem } from '../../components/link.tsx';
import { Page } from '../../components/page.tsx';
import { phraseIdsOf, phraseName } from '../accounts/shared.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

export function SecurityPage({ wallet: { accounts } }: ScreenProps): VNode {
  return (
    <Page title={t('security.securityAndBackup')} back="#/settings">
      <ul class="panel list">
        <MenuItem
          to="#/settings/security/backup"
          needsTab
          label={t('security.backUpEverything')}
          hint={t('security.backupHint')}
        />
        <MenuItem to="#/settings/security/password" label={t('security.changePassword')} />
      </ul>
      <section>
        <h2>{t('security.showSecret')}</h2>
        <ul class="panel list">
          {phraseIdsOf(accounts).map((phraseId) => {
            const first = accounts.find((account) => account.phraseId === phraseId);
            return (
              <MenuItem
                key={phraseId}
                to={`#/accounts/phrase?id=${first?.id}`}
                label={phraseName(accounts, phraseId)}
                hint={t('security.phraseOf', { account: visible(first?.name ?? '') })}
              />
            );
          })}
          <MenuItem to="#/accounts" label={t('security.oneKey')} hint={t('security.keyHint')} />
        </ul>
      </section>
      <ul class="panel list">
        <MenuItem
          to="#/reset"
          needsTab
          label={t('security.resetValise')}
          hint={t('security.resetHint')}
        />
      </ul>
    </Page>
  );
}
