import type { FunctionComponent } from 'preact';
import type { Network } from '../../model/network.ts';
import type { Account } from '../../state/accounts/store.ts';
import type { OpenWallet } from '../wallet-state.ts';

/** What every route's screen is given. */
export interface ScreenProps {
  wallet: OpenWallet;
  account: Account;
  /** The route's `?network=`, or else the selected one. */
  network: Network;
  query: URLSearchParams;
}

export type Routes = Map<string, FunctionComponent<ScreenProps>>;
