import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Network } from '../../model/network.ts';
import type { Account } from '../../state/accounts/store.ts';
import { useAction } from '../hooks.ts';
import { t } from '../words.ts';
import { call } from '../worker.ts';
import { ErrorMessage } from './messages.tsx';

interface Props {
  account: Account;
  network: Network;
}

function Search({ account, network }: Props): VNode {
  const action = useAction();
  useEffect(
    () => action.run(() => call('findAddress', { accountId: account.id, family: network.family })),
    [],
  );
  if (action.error) return <ErrorMessage text={action.error} />;
  return (
    <output class="hint">{action.isBusy ? t('ui.findingAddress') : t('ui.noAddressYet')}</output>
  );
}

/** Draws its children once the account has an address on the network, finding it if need be. */
export function WithAddress({
  account,
  network,
  children,
}: Props & { children(address: string): VNode }): VNode {
  const address = account.addresses[network.family];
  if (address) return children(address);
  return <Search key={`${account.id} ${network.family}`} account={account} network={network} />;
}
