import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { paySettings } from '../../../features/merchant/settings.ts';
import {
  findPayment,
  mayHavePaid,
  type Payment,
  type Quote,
  wantsOption,
} from '../../../features/merchant/store.ts';
import { inBackground } from '../../../model/errors.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { reloadScreens, useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { problemText } from '../../words.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { AccountsStep } from './accounts.tsx';
import { useAsking } from './asking.ts';
import { OptionsStep } from './options.tsx';
import { Progress } from './progress.tsx';
import { PaySettingsForm } from './settings.tsx';
import { t } from './words.ts';
import './pay.css';

export { PaySettingsPage } from './settings.tsx';

/** The chosen option's rate has run out, so the same accounts are quoted again with no press. */
function Renewal({ payment, onQuote }: { payment: Payment; onQuote(quote: Quote): void }): VNode {
  const { id, accountIds } = payment;
  const failure = useAsking(
    () => call('quotePayment', { id, accountIds }).then((quote) => void onQuote(quote)),
    id,
  );
  if (failure) return <ErrorMessage text={problemText(failure)} />;
  return <output class="hint">{t('pay.renewing')}</output>;
}

function Pay({ id, wallet }: { id: string; wallet: OpenWallet }): VNode | null {
  const stored = useStored(async () => ({ payment: await findPayment(id) }), id);
  const [asked, setAsked] = useState<{ quote: Quote; isRenewed: boolean }>();
  const payment = stored.value?.payment;
  const isChosen = asked !== undefined && asked.quote.bill.clientId === payment?.clientId;
  if (payment && !wantsOption(payment)) {
    return (
      <Progress
        key={payment.clientId}
        payment={payment}
        wallet={wallet}
        isFresh={isChosen}
        onDrop={() => setAsked(undefined)}
      />
    );
  }
  if (!stored.value && !stored.error) return null;

  async function startOver(): Promise<void> {
    if (payment) await call('dropPayment', { id }).then(reloadScreens);
    setAsked(undefined);
  }
  function body(): VNode {
    if (stored.error) return <ErrorMessage text={stored.error} />;
    if (asked && !isChosen) {
      const { quote, isRenewed } = asked;
      return (
        <OptionsStep
          key={quote.bill.clientId}
          {...{ ...quote, wallet, isRenewed }}
          hasGoneOut={payment !== undefined && mayHavePaid(payment)}
          onQuote={(next) =>
            setAsked({ quote: next, isRenewed: quote.bill.status !== 'processing' })
          }
          onBack={() => inBackground(startOver())}
        />
      );
    }
    if (payment?.reopened === 'quote-over')
      return (
        <Renewal payment={payment} onQuote={(quote) => setAsked({ quote, isRenewed: true })} />
      );
    const { appId, apiKey } = paySettings(wallet.settings);
    if (appId || apiKey) {
      const onQuote = (quote: Quote): void => setAsked({ quote, isRenewed: false });
      return <AccountsStep id={id} wallet={wallet} onQuote={onQuote} />;
    }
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
