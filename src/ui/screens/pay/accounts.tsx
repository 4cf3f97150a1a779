import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { paySettings } from '../../../features/merchant/settings.ts';
import { PAYING_FAMILY, type Quote } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { AccountPicker } from '../../components/account-picker.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { useForm } from '../../form-state.ts';
import { type OpenWallet, selectedAccount } from '../../wallet-state.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

interface Props {
  id: string;
  wallet: OpenWallet;
  onQuote(quote: Quote): void;
}

/** Until this form is sent, the gateway has heard nothing. */
export function AccountsStep({ id, wallet, onQuote }: Props): VNode {
  const [accountIds, setAccountIds] = useState([selectedAccount(wallet)?.id ?? '']);
  const form = useForm();
  const networks = wallet.networks.filter(({ family }) => family === PAYING_FAMILY);
  const host = paySettings(wallet.settings).gatewayUrl.replace(/^https?:\/\//, '');
  return (
    <Form
      onSubmit={() => form.run(async () => onQuote(await call('quotePayment', { id, accountIds })))}
    >
      <p class="muted">
        {t.rich('pay.needsAddresses', { host: <bdi class="strong">{visible(host)}</bdi> })}
      </p>
      <AccountPicker
        accounts={wallet.accounts}
        networks={networks}
        accountIds={accountIds}
        onChange={setAccountIds}
      />
      <Submit form={form} label={t('pay.showWays')} busyLabel={t('pay.askingGateway')} />
    </Form>
  );
}
