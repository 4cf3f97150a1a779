import type { VNode } from 'preact';
import { visible } from '../../../model/visible.ts';
import { sessionTable } from '../../../state/sites/sessions.ts';
import { listSilenced } from '../../../state/sites/silenced.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

async function readSilenced(): Promise<{ key: string; name: string }[]> {
  const sessions = await sessionTable.byId();
  return (await listSilenced()).flatMap((key) => {
    const peer = sessions.get(key)?.peer;
    if (peer) return [{ key, name: `“${peer.name}”` }];
    return URL.canParse(key) ? [{ key, name: key }] : [];
  });
}

export function SilencedSites(): VNode | null {
  const { value: silenced = [] } = useStored(readSilenced);
  const action = useAction();
  if (silenced.length === 0) return null;
  return (
    <section>
      <h2>{t('sites.silenced')}</h2>
      <ul class="panel list">
        {silenced.map(({ key, name }) => (
          <li key={key} class="line" data-testid="silenced">
            <span class="grow strong">{visible(name)}</span>
            <button
              type="button"
              class="small"
              data-testid="unsilence"
              onClick={() => action.run(() => call('unsilence', { key }))}
            >
              {t('sites.letItAsk')}
            </button>
          </li>
        ))}
      </ul>
      <ErrorMessage text={action.error} />
    </section>
  );
}
