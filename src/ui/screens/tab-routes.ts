import { lazy } from '../components/lazy.tsx';
import { ROUTES } from './routes.ts';
import type { Routes } from './screen.ts';

/** Files, the camera and plots need a full tab. The popup links to them, and ships none of them. */
export const TAB_ROUTES: Routes = new Map([
  ...ROUTES,
  [
    '/diagnostics',
    lazy(async () => (await import('./diagnostics/diagnostics.tsx')).DiagnosticsPage),
  ],
  ['/qr', lazy(async () => (await import('./scan/qr.tsx')).QrPage)],
  ['/pay', lazy(async () => (await import('./pay/pay.tsx')).PayPage)],
  ['/settings/pay', lazy(async () => (await import('./pay/pay.tsx')).PaySettingsPage)],
  ['/payments', lazy(async () => (await import('./payments/payments.tsx')).PaymentsPage)],
]);
