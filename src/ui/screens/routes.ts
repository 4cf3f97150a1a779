import { lazy } from '../components/lazy.tsx';
import { ACCOUNT_ROUTES } from './accounts/routes.ts';
import { Home } from './home/home.tsx';
import type { Routes } from './screen.ts';

/** The popup and the full tab share these. All but home are loaded when first opened. */
export const ROUTES: Routes = new Map([
  ['/', Home],
  ...ACCOUNT_ROUTES,
  ['/batch', lazy(async () => (await import('./batch.tsx')).BatchPage)],
  ['/settings', lazy(async () => (await import('./settings/settings.tsx')).SettingsMenu)],
  ['/send', lazy(async () => (await import('./send/send.tsx')).SendPage)],
  ['/receive', lazy(async () => (await import('./send/receive.tsx')).ReceivePage)],
  ['/contacts', lazy(async () => (await import('./send/contacts.tsx')).ContactsPage)],
  ['/assets', lazy(async () => (await import('./assets/assets.tsx')).AssetsPage)],
  ['/assets/add', lazy(async () => (await import('./assets/add-token.tsx')).AddTokenPage)],
  ['/assets/all', lazy(async () => (await import('./assets/all-networks.tsx')).AllNetworksPage)],
  ['/allowances', lazy(async () => (await import('./allowances/allowances.tsx')).AllowancesPage)],
  ['/activity', lazy(async () => (await import('./history/activity.tsx')).ActivityPage)],
  ['/sites', lazy(async () => (await import('./sites/sites.tsx')).SitesPage)],
  ['/sites/edit', lazy(async () => (await import('./sites/edit-grant.tsx')).EditGrantPage)],
  ['/sites/session', lazy(async () => (await import('./walletconnect/session.tsx')).SessionPage)],
  ['/connect', lazy(async () => (await import('./walletconnect/connect.tsx')).ConnectPage)],
  [
    '/settings/walletconnect',
    lazy(async () => (await import('./walletconnect/relay.tsx')).RelayPage),
  ],
  ['/settings/networks', lazy(async () => (await import('./networks/networks.tsx')).NetworksPage)],
  [
    '/settings/networks/add',
    lazy(async () => (await import('./networks/edit-network.tsx')).AddNetworkPage),
  ],
  [
    '/settings/networks/edit',
    lazy(async () => (await import('./networks/edit-network.tsx')).EditNetworkPage),
  ],
]);
