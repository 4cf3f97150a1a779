import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_RELAY, PROJECT_ID_SOURCE } from '../../../features/walletconnect/settings.ts';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useEdits } from '../../edits.ts';
import { useForm } from '../../form-state.ts';
import { cameFrom } from '../../trail.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

export function RelayPage({ wallet: { settings } }: ScreenProps): VNode {
  const form = useForm();
  const { values, change, save } = useEdits('relay', {
    projectId: settings.walletConnect?.projectId ?? '',
    relayUrl: settings.walletConnect?.relayUrl ?? '',
  });
  const [isSaved, setSaved] = useState(false);
  function type(part: Partial<typeof values>): void {
    setSaved(false);
    change(part);
  }
  const submit = (): Promise<void> =>
    save((typed) => call('setRelay', typed)).then(() => setSaved(true));
  return (
    <Page title={t('walletconnect.walletconnect')} back={cameFrom('/connect') ?? '#/settings'}>
      <p class="muted">{t('walletconnect.relayIntro')}</p>
      <Form onSubmit={() => form.run(submit)}>
        <TextField
          label={t('walletconnect.projectId')}
          testId="wc-project-id"
          value={values.projectId}
          onInput={(projectId) => type({ projectId })}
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
          value={values.relayUrl}
          onInput={(relayUrl) => type({ relayUrl })}
          error={form.errorAt('wc-relay-url')}
          hint={t('walletconnect.defaultRelay', { url: DEFAULT_RELAY.relayUrl })}
        />
        <Submit form={form} label={t('walletconnect.save')} />
      </Form>
      {isSaved && (
        <output class="panel" data-testid="saved">
          {t('walletconnect.saved')} <a href="#/connect">{t('walletconnect.connectToDapp')}</a>
        </output>
      )}
    </Page>
  );
}
