import type { VNode } from 'preact';
import { DEFAULT_NETWORK_ID } from '../../state/networks.ts';
import { ErrorMessage } from '../components/messages.tsx';
import { Page } from '../components/page.tsx';
import { useRoute } from '../route.ts';
import { noteVisit } from '../trail.ts';
import { type OpenWallet, selectedAccount } from '../wallet-state.ts';
import { t } from '../words.ts';
import type { Routes } from './screen.ts';

export function Routed({ wallet, routes }: { wallet: OpenWallet; routes: Routes }): VNode {
  const { path, query } = useRoute();
  noteVisit(wallet.networks);
  const known = (id: string | undefined) => wallet.networks.find((network) => network.id === id);
  const asked = query.get('network');
  // A network that was asked for by name is never swapped for another: funds could go out on it.
  const network = asked
    ? known(asked)
    : (known(wallet.settings.networkId) ?? known(DEFAULT_NETWORK_ID));
  const account = selectedAccount(wallet);
  const Screen = routes.get(path);
  if (Screen && network && account)
    return <Screen wallet={wallet} account={account} network={network} query={query} />;
  return (
    <Page title={t('ui.notFound')}>
      <ErrorMessage
        text={
          Screen
            ? t('ui.noSuchNetwork', { network: asked ?? DEFAULT_NETWORK_ID })
            : t('ui.noSuchPage')
        }
      />
    </Page>
  );
}
