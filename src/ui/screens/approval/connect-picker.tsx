import type { VNode } from 'preact';
import type { Decision } from '../../../pipeline/approvals/approval.ts';
import { AccountPicker } from '../../components/account-picker.tsx';
import { NetworkSelect } from '../../components/network-select.tsx';
import type { OpenWallet } from '../../wallet-state.ts';
import { t } from './words.ts';

interface Props {
  wallet: OpenWallet;
  networkIds: string[];
  /** With no `networkId`, all of the networks are granted, and there is none to choose. */
  decision: Decision;
  onChange(change: Decision): void;
}

export function ConnectPicker({ wallet, networkIds, decision, onChange }: Props): VNode {
  const { accountIds = [], networkId } = decision;
  const networks = wallet.networks.filter(({ id }) => networkIds.includes(id));
  const granted = (networkId ? [networkId] : networkIds).flatMap(
    (wanted) => networks.find(({ id }) => id === wanted) ?? [],
  );
  return (
    <>
      <p class="muted">{t('approval.connectIntro')}</p>
      {networkId && (
        <section>
          <h2>{t('approval.network')}</h2>
          <NetworkSelect
            networks={networks}
            selectedId={networkId}
            onSelect={(id) => onChange({ networkId: id })}
          />
        </section>
      )}
      <AccountPicker
        accounts={wallet.accounts}
        networks={granted}
        accountIds={accountIds}
        onChange={(picked) => onChange({ accountIds: picked })}
      />
    </>
  );
}
