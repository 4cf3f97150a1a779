import type { VNode } from 'preact';
import { useStored } from './hooks.ts';
import { Gate } from './screens/gate.tsx';
import { Routed } from './screens/routed.tsx';
import { ROUTES } from './screens/routes.ts';
import { readWallet } from './wallet-state.ts';

export function PopupApp(): VNode {
  return (
    <Gate wallet={useStored(readWallet)}>
      {(wallet) => <Routed wallet={wallet} routes={ROUTES} />}
    </Gate>
  );
}
