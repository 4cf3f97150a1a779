import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  DEFAULT_GATEWAY_URL,
  readAppId,
  readGatewayUrl,
} from '../../../features/merchant/settings.ts';
import type { Settings } from '../../../platform/storage/settings.ts';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

export function PaySettingsForm({
  settings,
  onSaved,
}: {
  settings: Settings;
  onSaved?(): void;
}): VNode {
  const [appId, setAppId] = useState(settings.pay?.appId ?? '');
  const [gatewayUrl, setGatewayUrl] = useState(settings.pay?.gatewayUrl ?? '');
  const form = useForm();
  async function save(): Promise<void> {
    await call('savePaySettings', {
      appId: await form.at('appId', () => appId.trim() && readAppId(appId)),
      gatewayUrl: await form.at(
        'gatewayUrl',
        () => gatewayUrl.trim() && readGatewayUrl(gatewayUrl),
      ),
    });
    onSaved?.();
  }
  return (
    <Form onSubmit={() => form.run(save)}>
      <TextField
        label={t('pay.appId')}
        testId="pay-app-id"
        value={appId}
        onInput={setAppId}
        error={form.errorAt('appId')}
        hint={t('pay.appIdHint')}
      />
      <TextField
        label={t('pay.gatewayUrl')}
        testId="pay-gateway-url"
        inputMode="url"
        value={gatewayUrl}
        onInput={setGatewayUrl}
        error={form.errorAt('gatewayUrl')}
        hint={t('pay.gatewayHint', { url: DEFAULT_GATEWAY_URL })}
      />
      <Submit form={form} label={t('pay.save')} />
    </Form>
  );
}

export function PaySettingsPage({ wallet }: ScreenProps): VNode {
  return (
    <Page title={t('pay.walletconnectPay')} back="#/settings">
      <p class="muted">{t('pay.settingsIntro')}</p>
      <PaySettingsForm settings={wallet.settings} onSaved={() => location.assign('#/settings')} />
    </Page>
  );
}
