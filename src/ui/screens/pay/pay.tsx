import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { paySettings } from '../../../features/merchant/settings.ts';
import { findPayment, type Quote } from '../../../features/merchant/store.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import type { ScreenProps } from '../screen.ts';
import { AccountsStep } from './accounts.tsx';
import { OptionsStep } from './options.tsx';
import { Progress } from './progress.tsx';
import { PaySettingsForm } from './settings.tsx';
import { t } from './words.ts';
import './pay.css';

export { PaySettingsPage } from './settings.tsx';

function Pay({ id, wallet }: { id: string; wallet: OpenWallet }): VNode | null {
  const stored = useStored(async () => ({ payment: await findPayment(id) }), id);
  const [quote, setQuote] = useState<Quote>();
  const payment = stored.value?.payment;
  if (payment) {
    const isFresh = quote?.bill.clientId === payment.clientId;
    return (
      <Progress
        payment={payment}
        wallet={wallet}
        isFresh={isFresh}
        onDrop={() => setQuote(undefined)}
      />
    );
  }
  if (!stored.value && !stored.error) return null;

  function body(): VNode {
    if (stored.error) return <ErrorMessage text={stored.error} />;
    if (quote) return <OptionsStep {...quote} wallet={wallet} onBack={() => setQuote(undefined)} />;
    if (paySettings(wallet.settings).appId)
      return <AccountsStep id={id} wallet={wallet} onQuote={setQuote} />;
    return (
      <>
        <p data-testid="needs-app-id">{t('pay.needsAppId')}</p>
        <PaySettingsForm settings={wallet.settings} />
      </>
    );
  }
  return <Page title={t('pay.payMerchant')}>{body()}</Page>;
}

export function PayPage({ wallet, query }: ScreenProps): VNode {
  const id = query.get('id') ?? '';
  return <Pay key={id} id={id} wallet={wallet} />;
}
