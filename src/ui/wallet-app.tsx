import type { VNode } from 'preact';
import { lazy } from './components/lazy.tsx';
import { useStored } from './hooks.ts';
import { useRoute } from './route.ts';
import { Gate } from './screens/gate.tsx';
import { Home } from './screens/home/home.tsx';
import { readWallet } from './wallet-state.ts';

const SetUp = lazy(async () => (await import('./screens/setup/setup.tsx')).SetUp);
const BatchPage = lazy(async () => (await import('./screens/batch.tsx')).BatchPage);

export function WalletApp(): VNode {
  const { path, query } = useRoute();
  return (
    <Gate wallet={useStored(readWallet)} whenEmpty={<SetUp />}>
      {(wallet) =>
        path === '/batch' ? (
          <BatchPage wallet={wallet} id={query.get('id') ?? ''} />
        ) : (
          <Home wallet={wallet} networkId={query.get('network') ?? undefined} />
        )
      }
    </Gate>
  );
}
