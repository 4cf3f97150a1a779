import type { VNode } from 'preact';
import { NetworkSelect } from '../../components/network-select.tsx';
import { Page } from '../../components/page.tsx';
import type { ScreenProps } from '../screen.ts';
import { NodeHealth } from './health.tsx';
import { OwnNode } from './own-node.tsx';
import { WalletMetrics } from './wallet-metrics.tsx';
import { t } from './words.ts';
import './diagnostics.css';

export function DiagnosticsPage({ wallet, network }: ScreenProps): VNode {
  return (
    <Page title={t('diagnostics.diagnostics')} back="#/settings">
      <section class="stack diagnostics">
        <h2>{t('diagnostics.nodeHealth')}</h2>
        <NetworkSelect
          networks={wallet.networks}
          selectedId={network.id}
          onSelect={(id) => location.replace(`#/diagnostics?network=${id}`)}
        />
        <NodeHealth key={network.id} network={network} />
      </section>
      <section class="stack diagnostics">
        <h2>{t('diagnostics.ownNode')}</h2>
        <OwnNode />
      </section>
      <section class="stack diagnostics">
        <h2>{t('diagnostics.valiseOwnMetrics')}</h2>
        <WalletMetrics />
      </section>
    </Page>
  );
}
