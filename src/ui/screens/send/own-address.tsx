import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Network } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import type { Account } from '../../../state/accounts/store.ts';
import { accountTable } from '../../../state/accounts/store.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import { reloadScreens } from '../../hooks.ts';
import { errorText } from '../../words.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

/** Stands in for a screen while the account has no address on the network, and looks for one. */
export function MissingAddress({
  account,
  network,
}: {
  account: Account;
  network: Network;
}): VNode {
  const [problem, setProblem] = useState<string>();
  async function search(): Promise<void> {
    if (!account.isWatchOnly)
      await call('findAddress', { accountId: account.id, family: network.family });
    await reloadScreens();
    if ((await accountTable.get(account.id))?.addresses[network.family]) return;
    setProblem(t('send.noAddress', { account: account.name, network: network.name }));
  }
  useEffect(() => {
    search().catch((error: unknown) => setProblem(errorText(error)));
  }, []);
  if (problem) return <ErrorMessage text={problem} />;
  return (
    <output class="empty">{t('send.findingAddress', { network: visible(network.name) })}</output>
  );
}

interface Props {
  networks: Network[];
  selectedId: string;
  onSelect(id: string): void;
}

export function NetworkField(props: Props): VNode {
  return (
    <div class="field">
      <span aria-hidden="true">{t('send.network')}</span>
      <NetworkSelect {...props} />
    </div>
  );
}
