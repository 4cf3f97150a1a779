import type { FunctionComponent } from 'preact';
import { lazy } from '../components/lazy.tsx';
import { ACCOUNT_ROUTES } from './accounts/routes.ts';
import { Home } from './home/home.tsx';
import type { ScreenProps } from './screen.ts';

/** The popup and the full tab share these. All but home are loaded when first opened. */
export const ROUTES = new Map<string, FunctionComponent<ScreenProps>>([
  ['/', Home],
  ...ACCOUNT_ROUTES,
  ['/batch', lazy(async () => (await import('./batch.tsx')).BatchPage)],
  ['/settings', lazy(async () => (await import('./settings/settings.tsx')).SettingsMenu)],
  ['/send', lazy(async () => (await import('./send/send.tsx')).SendPage)],
  ['/receive', lazy(async () => (await import('./send/receive.tsx')).ReceivePage)],
  ['/contacts', lazy(async () => (await import('./send/contacts.tsx')).ContactsPage)],
]);
