import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_RELAY, PROJECT_ID_SOURCE } from '../../../features/walletconnect/settings.ts';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';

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
    <Page title="WalletConnect" back="#/settings">
      <p class="muted">
        The relay carries sealed messages between Valise and a dApp. It sees your IP address, and
        when they talk. It is contacted only while you have a session.
      </p>
      <Form onSubmit={() => form.run(save)}>
        <TextField
          label="Project id"
          testId="wc-project-id"
          value={projectId}
          onInput={setProjectId}
          error={form.errorAt('wc-project-id')}
          hint={
            DEFAULT_RELAY.projectId
              ? "Leave it empty to use this build's."
              : `Get one at ${new URL(PROJECT_ID_SOURCE).host}.`
          }
        />
        <TextField
          label="Relay URL"
          testId="wc-relay-url"
          inputMode="url"
          value={relayUrl}
          onInput={setRelayUrl}
          error={form.errorAt('wc-relay-url')}
          hint={`Leave it empty for ${DEFAULT_RELAY.relayUrl}.`}
        />
        <Submit form={form} label="Save" />
      </Form>
      {saved === typed && (
        <output class="panel" data-testid="saved">
          Saved. <a href="#/connect">Connect to a dApp</a>
        </output>
      )}
    </Page>
  );
}
