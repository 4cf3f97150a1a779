import type { VNode } from 'preact';
import { referenceOf } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { Icon } from '../../components/icon.tsx';
import { Link, MenuItem } from '../../components/link.tsx';
import { Page } from '../../components/page.tsx';
import type { ScreenProps } from '../screen.ts';

export function NetworksPage({ wallet }: ScreenProps): VNode {
  const group = (title: string, isTest: boolean): VNode => (
    <section>
      <h2>{title}</h2>
      <ul class="panel list">
        {wallet.networks
          .filter((network) => Boolean(network.isTest) === isTest)
          .map(({ id, name, rpcUrls }) => (
            <MenuItem
              key={id}
              to={`#/settings/networks/edit?network=${id}`}
              testId="network-item"
              label={visible(name)}
              hint={`Chain ${referenceOf(id)} · ${rpcUrls[0] ? new URL(rpcUrls[0]).host : 'no node'}`}
            />
          ))}
      </ul>
    </section>
  );
  return (
    <Page title="Networks" back="#/settings">
      <Link to="#/settings/networks/add" needsTab class="button" testId="add-network">
        <Icon name="plus" /> Add a network
      </Link>
      {group('Main networks', false)}
      {group('Test networks', true)}
    </Page>
  );
}
