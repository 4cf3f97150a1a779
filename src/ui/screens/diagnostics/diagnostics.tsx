import type { VNode } from 'preact';
import { NetworkSelect } from '../../components/network-select.tsx';
import { Page } from '../../components/page.tsx';
import type { ScreenProps } from '../screen.ts';
import { NodeHealth } from './health.tsx';
import { OwnNode } from './own-node.tsx';
import { WalletMetrics } from './wallet-metrics.tsx';
import './diagnostics.css';

export function DiagnosticsPage({ wallet, network }: ScreenProps): VNode {
  return (
    <Page title="Diagnostics" back="#/settings">
      <section class="stack diagnostics">
        <h2>Node health</h2>
        <NetworkSelect
          networks={wallet.networks}
          selectedId={network.id}
          onSelect={(id) => location.replace(`#/diagnostics?network=${id}`)}
        />
        <NodeHealth key={network.id} network={network} />
      </section>
      <section class="stack diagnostics">
        <h2>Your own XDC node</h2>
        <OwnNode />
      </section>
      <section class="stack diagnostics">
        <h2>Valise's own metrics</h2>
        <WalletMetrics />
      </section>
    </Page>
  );
}
