import type { VNode } from 'preact';
import { referenceOf } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { Icon } from '../../components/icon.tsx';
import { Link, MenuItem } from '../../components/link.tsx';
import { Page } from '../../components/page.tsx';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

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
              hint={t('networks.summary', {
                chain: referenceOf(id),
                node: rpcUrls[0] ? new URL(rpcUrls[0]).host : t('networks.noNode'),
              })}
            />
          ))}
      </ul>
    </section>
  );
  return (
    <Page title={t('networks.networks')} back="#/settings">
      <Link to="#/settings/networks/add" needsTab class="button" testId="add-network">
        <Icon name="plus" /> {t('networks.addNetwork')}
      </Link>
      {group(t('networks.mainNetworks'), false)}
      {group(t('networks.testNetworks'), true)}
    </Page>
  );
}
