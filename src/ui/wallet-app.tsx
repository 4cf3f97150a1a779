import type { VNode } from 'preact';
import { lazy } from './components/lazy.tsx';
import { useStored } from './hooks.ts';
import { Gate } from './screens/gate.tsx';
import { Routed } from './screens/routed.tsx';
import { readWallet } from './wallet-state.ts';

const SetUp = lazy(async () => (await import('./screens/setup/setup.tsx')).SetUp);

export function WalletApp(): VNode {
  return (
    <Gate wallet={useStored(readWallet)} whenEmpty={<SetUp />}>
      {(wallet) => <Routed wallet={wallet} />}
    </Gate>
  );
}
