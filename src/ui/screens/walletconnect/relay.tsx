import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_RELAY, PROJECT_ID_SOURCE } from '../../../features/walletconnect/settings.ts';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

export function RelayPage({ wallet: { settings } }: ScreenProps): VNode {
  const form = useForm();
  const [projectId, setProjectId] = useState(settings.walletConnect?.projectId ?? '');
  const [relayUrl, setRelayUrl] = useState(settings.walletConnect?.relayUrl ?? '');
  const [saved, setSaved] = useState<string>();
  const typed = `${projectId} ${relayUrl}`;
  async function save(): Promise<void> {
    await call('setRelay', { projectId, relayUrl });
    setSaved(typed);
  }
  return (
    <Page title={t('walletconnect.walletconnect')} back="#/settings">
      <p class="muted">{t('walletconnect.relayIntro')}</p>
      <Form onSubmit={() => form.run(save)}>
        <TextField
          label={t('walletconnect.projectId')}
          testId="wc-project-id"
          value={projectId}
          onInput={setProjectId}
          error={form.errorAt('wc-project-id')}
          hint={
            DEFAULT_RELAY.projectId
              ? t('walletconnect.builtInId')
              : t('walletconnect.idSource', { host: new URL(PROJECT_ID_SOURCE).host })
          }
        />
        <TextField
          label={t('walletconnect.relayUrl')}
          testId="wc-relay-url"
          inputMode="url"
          value={relayUrl}
          onInput={setRelayUrl}
          error={form.errorAt('wc-relay-url')}
          hint={t('walletconnect.defaultRelay', { url: DEFAULT_RELAY.relayUrl })}
        />
        <Submit form={form} label={t('walletconnect.save')} />
      </Form>
      {saved === typed && (
        <output class="panel" data-testid="saved">
          {t('walletconnect.saved')} <a href="#/connect">{t('walletconnect.connectToDapp')}</a>
        </output>
      )}
    </Page>
  );
}
