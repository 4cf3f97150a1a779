import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { PROJECT_ID_SOURCE, relaySettingsOf } from '../../../features/walletconnect/settings.ts';
import {
  type Pairing,
  pairingTable,
  relayProblemItem,
} from '../../../features/walletconnect/store.ts';
import { SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { followLink, takePairingUri } from '../scan/follow.ts';
import type { ScreenProps } from '../screen.ts';

const PROGRESS: Record<Pairing['state'], string> = {
  waiting: "Waiting for the site's request. If none comes, ask the site for a new link.",
  proposed: "Answer the site's request in the approval window.",
  connected: 'Connected. You can go back to the site.',
  refused: 'Not connected. To try again, ask the site for a new link.',
};

function Progress({ topic }: { topic: string }): VNode | null {
  const { value } = useStored(
    () => Promise.all([pairingTable.get(topic), relayProblemItem.get()]),
    topic,
  );
  if (!value) return null;
  const [pairing, relayProblem] = value;
  if (!pairing) return <ErrorMessage text="The link has expired. Ask the site for a new one." />;
  return (
    <>
      <ErrorMessage text={pairing.problem ?? relayProblem} />
      <output class="panel" data-testid="pairing" data-state={pairing.state}>
        {PROGRESS[pairing.state]}
      </output>
    </>
  );
}

function ProjectIdHint(): VNode {
  return (
    <p class="panel" data-testid="needs-project-id">
      WalletConnect's relay wants a project id. Get one at{' '}
      <a href={PROJECT_ID_SOURCE} target="_blank" rel="noreferrer">
        {new URL(PROJECT_ID_SOURCE).host}
      </a>
      , and enter it in the <a href="#/settings/walletconnect">WalletConnect settings</a>.
    </p>
  );
}

export function ConnectPage({ wallet, network }: ScreenProps): VNode {
  const form = useForm();
  const [uri, setUri] = useState(takePairingUri);
  const [topic, setTopic] = useState<string>();
  async function connect(): Promise<void> {
    setTopic(undefined);
    // A merchant's link may look like a pairing link.
    if (await form.at('uri', () => followLink(uri, { wallet, network }, 'pairing'))) return;
    setTopic(await form.at('uri', () => call('pair', { uri })));
    setUri('');
  }
  return (
    <Page title="Connect">
      {!relaySettingsOf(wallet.settings).projectId && <ProjectIdHint />}
      <Form onSubmit={() => form.run(connect)}>
        <SecretField
          form={form}
          id="uri"
          label="WalletConnect link"
          hint="Choose WalletConnect on the site, and copy the link beside its QR code."
          rows={4}
          value={uri}
          onInput={setUri}
        />
        <Submit form={form} label="Connect" busyLabel="Reaching the relay…" />
      </Form>
      {topic && <Progress topic={topic} />}
      <ul class="panel list">
        <MenuItem to="#/qr" needsTab testId="to-qr" label="Scan a QR code" />
        <MenuItem to="#/sites" label="Connected sites and sessions" />
      </ul>
    </Page>
  );
}
