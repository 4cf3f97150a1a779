import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { PROJECT_ID_SOURCE, relaySettingsOf } from '../../../features/walletconnect/settings.ts';
import { pairingTable, relayProblemItem } from '../../../features/walletconnect/store.ts';
import { SecretField, Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { MenuItem } from '../../components/link.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useDraft } from '../../drafts.ts';
import { useForm } from '../../form-state.ts';
import { useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { followLink, takePairingUri } from '../scan/follow.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

const PROGRESS = {
  waiting: 'walletconnect.waiting',
  proposed: 'walletconnect.proposed',
  connected: 'walletconnect.connected',
  refused: 'walletconnect.refused',
} as const;

function Progress({ topic }: { topic: string }): VNode | null {
  const { value } = useStored(
    () => Promise.all([pairingTable.get(topic), relayProblemItem.get()]),
    topic,
  );
  if (!value) return null;
  const [pairing, relayProblem] = value;
  if (!pairing) return <ErrorMessage text={t('walletconnect.linkExpired')} />;
  return (
    <>
      <ErrorMessage text={pairing.problem ?? relayProblem} />
      <output class="panel" data-testid="pairing" data-state={pairing.state}>
        {t(PROGRESS[pairing.state])}
      </output>
    </>
  );
}

function ProjectIdHint(): VNode {
  return (
    <p class="panel" data-testid="needs-project-id">
      {t.rich('walletconnect.needsProjectId', {
        source: (
          <a href={PROJECT_ID_SOURCE} target="_blank" rel="noreferrer">
            {new URL(PROJECT_ID_SOURCE).host}
          </a>
        ),
        settings: <a href="#/settings/walletconnect">{t('walletconnect.walletconnectSettings')}</a>,
      })}
    </p>
  );
}

export function ConnectPage({ wallet, network }: ScreenProps): VNode {
  const form = useForm();
  // The link holds a key, and waits here while its project id is entered.
  const errands = ['/settings/walletconnect', '/qr'];
  const [uri, changeUri] = useDraft('connect', '', { errands, isPrivate: true });
  const setUri = (text: string): void => changeUri(() => text);
  useLayoutEffect(() => changeUri((typed) => takePairingUri() || typed), []);
  const [topic, setTopic] = useState<string>();
  async function connect(): Promise<void> {
    setTopic(undefined);
    // A merchant's link may look like a pairing link.
    if (await form.at('uri', () => followLink(uri, { wallet, network }, 'pairing'))) return;
    setTopic(await form.at('uri', () => call('pair', { uri })));
    setUri('');
  }
  return (
    <Page title={t('walletconnect.connect')}>
      {!relaySettingsOf(wallet.settings).projectId && <ProjectIdHint />}
      <Form onSubmit={() => form.run(connect)}>
        <SecretField
          form={form}
          id="uri"
          label={t('walletconnect.walletconnectLink')}
          hint={t('walletconnect.linkHint')}
          rows={4}
          value={uri}
          onInput={setUri}
        />
        <Submit
          form={form}
          label={t('walletconnect.connect')}
          busyLabel={t('walletconnect.reachingRelay')}
        />
      </Form>
      {topic && <Progress topic={topic} />}
      <ul class="panel list">
        <MenuItem to="#/qr" needsTab testId="to-qr" label={t('walletconnect.scanQrCode')} />
        <MenuItem to="#/sites" label={t('walletconnect.sitesAndSessions')} />
      </ul>
    </Page>
  );
}
