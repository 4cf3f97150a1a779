import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_GATEWAY_URL } from '../../../features/merchant/settings.ts';
import type { Settings } from '../../../platform/storage/settings.ts';
import { SecretField, Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

export function PaySettingsForm({
  settings: { pay },
  onSaved,
}: {
  settings: Settings;
  onSaved?(): void;
}): VNode {
  const { values, change, save } = useEdits('pay-settings', {
    appId: pay?.appId ?? '',
    gatewayUrl: pay?.gatewayUrl ?? '',
  });
  const [apiKey, setApiKey] = useState('');
  const form = useForm();
  const submit = (key: string | undefined, onDone?: () => void): void =>
    form.run(() =>
      save((typed) => call('savePaySettings', { ...typed, apiKey: key })).then(onDone),
    );
  return (
    <Form onSubmit={() => submit(apiKey.trim() || undefined, onSaved)}>
      <TextField
        label={t('pay.appId')}
        testId="pay-app-id"
        value={values.appId}
        onInput={(appId) => change({ appId })}
        error={form.errorAt('appId')}
        hint={t('pay.appIdHint')}
      />
      <SecretField
        form={form}
        id="pay-api-key"
        label={t('pay.apiKey')}
        value={apiKey}
        onInput={setApiKey}
        hint={pay?.apiKey ? t('pay.keyKept') : t('pay.apiKeyHint')}
      />
      {pay?.apiKey && (
        <div>
          <button type="button" class="small" data-testid="remove-key" onClick={() => submit('')}>
            {t('pay.removeKey')}
          </button>
        </div>
      )}
      <TextField
        label={t('pay.gatewayUrl')}
        testId="pay-gateway-url"
        inputMode="url"
        value={values.gatewayUrl}
        onInput={(gatewayUrl) => change({ gatewayUrl })}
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
