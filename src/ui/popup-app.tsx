import type { VNode } from 'preact';
import { useStored } from './hooks.ts';
import { Gate } from './screens/gate.tsx';
import { Home } from './screens/home/home.tsx';
import { readWallet } from './wallet-state.ts';

export function PopupApp(): VNode {
  return (
    <Gate wallet={useStored(readWallet)}>{(wallet) => <Home wallet={wallet} showsSite />}</Gate>
  );
}
