import type { VNode } from 'preact';
import { lazy } from './components/lazy.tsx';
import { useStored } from './hooks.ts';
import { useRoute } from './route.ts';
import { Gate } from './screens/gate.tsx';
import { Routed } from './screens/routed.tsx';
import { TAB_ROUTES } from './screens/tab-routes.ts';
import { readWallet } from './wallet-state.ts';

const SetUp = lazy(async () => (await import('./screens/setup/setup.tsx')).SetUp);
const Reset = lazy(async () => (await import('./screens/security/reset.tsx')).ResetPage);

export function WalletApp(): VNode {
  const stored = useStored(readWallet);
  // The reset is for those who cannot get past the gate.
  if (useRoute().path === '/reset' && stored.value?.state !== 'empty') return <Reset />;
  return (
    <Gate wallet={stored} whenEmpty={<SetUp />}>
      {(wallet) => <Routed wallet={wallet} routes={TAB_ROUTES} />}
    </Gate>
  );
}
