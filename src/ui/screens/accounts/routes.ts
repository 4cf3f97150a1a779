import type { FunctionComponent } from 'preact';
import { lazy } from '../../components/lazy.tsx';
import type { ScreenProps } from '../screen.ts';

type Screens = typeof import('./screens.ts');

const screen = (name: keyof Screens): FunctionComponent<ScreenProps> =>
  lazy<ScreenProps>(async () => (await import('./screens.ts'))[name]);

/** `#/reset` is not here: it opens while the wallet is locked, so the wallet's tab draws it. */
export const ACCOUNT_ROUTES: [string, FunctionComponent<ScreenProps>][] = [
  ['/accounts', screen('AccountsPage')],
  ['/accounts/details', screen('DetailsPage')],
  ['/accounts/watch', screen('WatchPage')],
  ['/accounts/remove', screen('RemovePage')],
  ['/accounts/phrase', screen('RevealPhrasePage')],
  ['/accounts/key', screen('RevealKeyPage')],
  ['/accounts/keystore', screen('ExportKeystorePage')],
  ['/import', screen('ImportPage')],
  ['/scan', screen('ScanPage')],
  ['/settings/security', screen('SecurityPage')],
  ['/settings/security/password', screen('ChangePasswordPage')],
  ['/settings/security/backup', screen('BackupPage')],
];
