// What every screen starts from. It is read from storage, so that drawing waits for no worker.

import type { Network } from '../model/network.ts';
import { currentUnlock } from '../platform/storage/session.ts';
import { readSettings, type Settings } from '../platform/storage/settings.ts';
import { type Account, listAccounts } from '../state/accounts/store.ts';
import { BUILT_IN_NETWORKS, listNetworks } from '../state/networks.ts';
import { call } from './worker.ts';

export interface OpenWallet {
  state: 'unlocked';
  accounts: Account[];
  networks: Network[];
  settings: Settings;
  /** The database cannot be read, and the wallet is running on the vault's spare copy. */
  isStorageFailing: boolean;
}

export type WalletState = { state: 'empty' | 'locked' } | OpenWallet;

export async function readWallet(): Promise<WalletState> {
  const [unlock, stored] = await Promise.all([
    currentUnlock(),
    Promise.all([listAccounts(), listNetworks(), readSettings()]).catch(() => undefined),
  ]);
  const [accounts, networks, settings] = stored ?? [[], BUILT_IN_NETWORKS, {}];
  const rest = { networks, settings, isStorageFailing: !stored };
  if (accounts.length > 0)
    return unlock ? { state: 'unlocked', accounts, ...rest } : { state: 'locked' };

  // No accounts is no proof of no vault. The worker looks at both copies.
  const status = await call('status');
  return status.state === 'unlocked' ? { ...status, ...rest } : { state: status.state };
}

export function selectedAccount({ accounts, settings }: OpenWallet): Account | undefined {
  const shown = accounts.filter(({ isHidden }) => !isHidden);
  return shown.find(({ id }) => id === settings.accountId) ?? shown[0] ?? accounts[0];
}
