import type { VNode } from 'preact';
import { lazy } from './components/lazy.tsx';
import { useStored } from './hooks.ts';
import { isPopup, useRoute } from './route.ts';
import { Gate } from './screens/gate.tsx';
import { Routed } from './screens/routed.tsx';
import { ROUTES } from './screens/routes.ts';
import { TAB_ROUTES } from './screens/tab-routes.ts';
import { readWallet } from './wallet-state.ts';

const SetUp = lazy(async () => (await import('./screens/setup/setup.tsx')).SetUp);
const Reset = lazy(async () => (await import('./screens/security/reset.tsx')).ResetPage);

/** Both the popup and the tab. A popup closes too easily for set-up, files and the camera. */
export function WalletApp(): VNode {
  const stored = useStored(readWallet);
  const { path } = useRoute();
  if (isPopup())
    return <Gate wallet={stored}>{(wallet) => <Routed wallet={wallet} routes={ROUTES} />}</Gate>;
  // The reset is for those who cannot get past the gate.
  if (path === '/reset' && stored.value?.state !== 'empty') return <Reset />;
  return (
    <Gate wallet={stored} whenEmpty={<SetUp />}>
      {(wallet) => <Routed wallet={wallet} routes={TAB_ROUTES} />}
    </Gate>
  );
}
