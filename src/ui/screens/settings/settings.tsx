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

const THEMES = { system: 'As the system', light: 'Light', dark: 'Dark' };

function duration(minutes: number): string {
  const [count, unit] = minutes < 60 ? [minutes, 'minute'] : [minutes / 60, 'hour'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

export function SettingsMenu({ wallet: { settings } }: ScreenProps): VNode {
  const action = useAction({ overlaps: true });
  const prefer = (change: Preferences): void => action.run(() => call('setPreferences', change));
  return (
    <Page title="Settings">
      <ul class="panel list">
        <MenuItem
          to="#/accounts"
          testId="to-accounts"
          label="Accounts"
          hint="Add, import, rename and hide"
        />
        <MenuItem to="#/contacts" testId="to-contacts" label="Address book" hint="People you pay" />
        <MenuItem
          to="#/payments"
          needsTab
          testId="to-payments"
          label="Pay a file"
          hint="ISO 20022 or CSV, each payment once"
        />
        <MenuItem
          to="#/sites"
          testId="to-sites"
          label="Connected sites"
          hint="What each one can see"
        />
        <MenuItem
          to="#/allowances"
          testId="to-allowances"
          label="Allowances"
          hint="Who may take your tokens"
        />
        <MenuItem
          to="#/settings/networks"
          testId="to-networks"
          label="Networks"
          hint="Chains and their nodes"
        />
        <MenuItem
          to="#/settings/walletconnect"
          testId="to-walletconnect"
          label="WalletConnect"
          hint="Project id and relay"
        />
        <MenuItem
          to="#/settings/pay"
          needsTab
          testId="to-pay-settings"
          label="WalletConnect Pay"
          hint="The gateway for merchants' links"
        />
        <MenuItem
          to="#/settings/security"
          testId="to-security"
          label="Security and backup"
          hint="Password, phrase and backup file"
        />
        <MenuItem
          to="#/diagnostics"
          needsTab
          testId="to-diagnostics"
          label="Diagnostics"
          hint="Node health and metrics"
        />
      </ul>
      <label class="field">
        <span>Lock when not used for</span>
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
        <span>Theme</span>
        <select
          data-testid="theme"
          value={settings.theme ?? 'system'}
          onChange={(event) => prefer({ theme: event.currentTarget.value as Preferences['theme'] })}
        >
          {Object.entries(THEMES).map(([theme, label]) => (
            <option key={theme} value={theme}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <ErrorMessage text={action.error} />
      <p class="hint">Valise {browser.runtime.getManifest().version}</p>
    </Page>
  );
}
