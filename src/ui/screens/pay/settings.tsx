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
        label="App id"
        testId="pay-app-id"
        value={appId}
        onInput={setAppId}
        error={form.errorAt('appId')}
        hint="Get one at dashboard.walletconnect.com. If this is empty, the WalletConnect project id is used."
      />
      <TextField
        label="Gateway URL"
        testId="pay-gateway-url"
        inputMode="url"
        value={gatewayUrl}
        onInput={setGatewayUrl}
        error={form.errorAt('gatewayUrl')}
        hint={`If this is empty: ${DEFAULT_GATEWAY_URL}`}
      />
      <Submit form={form} label="Save" />
    </Form>
  );
}

export function PaySettingsPage({ wallet }: ScreenProps): VNode {
  return (
    <Page title="WalletConnect Pay" back="#/settings">
      <p class="muted">
        Valise asks this gateway about a merchant's link, and only when you open one.
      </p>
      <PaySettingsForm settings={wallet.settings} onSaved={() => location.assign('#/settings')} />
    </Page>
  );
}
