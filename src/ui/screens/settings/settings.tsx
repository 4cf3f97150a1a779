import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import {
  AUTO_LOCK_CHOICES,
  autoLockMinutes,
  type Preferences,
} from '../../../model/preferences.ts';
import { MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

const THEMES = {
  system: 'settings.systemTheme',
  light: 'settings.lightTheme',
  dark: 'settings.darkTheme',
} as const;

function duration(minutes: number): string {
  return minutes < 60
    ? t('settings.minutes', { count: minutes })
    : t('settings.hours', { count: minutes / 60 });
}

export function SettingsMenu({ wallet: { settings } }: ScreenProps): VNode {
  const action = useAction({ overlaps: true });
  const prefer = (change: Preferences): void => action.run(() => call('setPreferences', change));
  return (
    <Page title={t('settings.settings')}>
      <ul class="panel list">
        <MenuItem
          to="#/accounts"
          testId="to-accounts"
          label={t('settings.accounts')}
          hint={t('settings.accountsHint')}
        />
        <MenuItem
          to="#/contacts"
          testId="to-contacts"
          label={t('settings.addressBook')}
          hint={t('settings.peopleYouPay')}
        />
        <MenuItem
          to="#/payments"
          needsTab
          testId="to-payments"
          label={t('settings.payFile')}
          hint={t('settings.payFileHint')}
        />
        <MenuItem
          to="#/sites"
          testId="to-sites"
          label={t('settings.connectedSites')}
          hint={t('settings.sitesHint')}
        />
        <MenuItem
          to="#/allowances"
          testId="to-allowances"
          label={t('settings.allowances')}
          hint={t('settings.allowancesHint')}
        />
        <MenuItem
          to="#/settings/networks"
          testId="to-networks"
          label={t('settings.networks')}
          hint={t('settings.networksHint')}
        />
        <MenuItem
          to="#/settings/walletconnect"
          testId="to-walletconnect"
          label={t('settings.walletconnect')}
          hint={t('settings.walletConnectHint')}
        />
        <MenuItem
          to="#/settings/pay"
          needsTab
          testId="to-pay-settings"
          label={t('settings.walletconnectPay')}
          hint={t('settings.payHint')}
        />
        <MenuItem
          to="#/settings/security"
          testId="to-security"
          label={t('settings.securityAndBackup')}
          hint={t('settings.securityHint')}
        />
        <MenuItem
          to="#/diagnostics"
          needsTab
          testId="to-diagnostics"
          label={t('settings.diagnostics')}
          hint={t('settings.diagnosticsHint')}
        />
      </ul>
      <label class="field">
        <span>{t('settings.autoLock')}</span>
        <select
          data-testid="auto-lock"
          value={autoLockMinutes(settings)}
          onChange={(event) => prefer({ autoLockMinutes: Number(event.currentTarget.value) })}
        >
          {AUTO_LOCK_CHOICES.map((minutes) => (
            <option key={minutes} value={minutes}>
              {duration(minutes)}
            </option>
          ))}
        </select>
      </label>
      <label class="field">
        <span>{t('settings.theme')}</span>
        <select
          data-testid="theme"
          value={settings.theme ?? 'system'}
          onChange={(event) => prefer({ theme: event.currentTarget.value as Preferences['theme'] })}
        >
          {Object.entries(THEMES).map(([theme, label]) => (
            <option key={theme} value={theme}>
              {t(label)}
            </option>
          ))}
        </select>
      </label>
      <ErrorMessage text={action.error} />
      <p class="hint">
        {t('settings.version', { version: browser.runtime.getManifest().version })}
      </p>
    </Page>
  );
}
