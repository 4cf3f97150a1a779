import type { VNode } from 'preact';
import type { EthereumChoice } from '../../../state/sites/ethereum-choice.ts';
import { Form, TextField } from '../../components/form.tsx';
import { Icon } from '../../components/icon.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useDraft } from '../../drafts.ts';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

export function EthereumSwitches({ choice }: { choice: EthereumChoice }): VNode {
  const [site, changeSite] = useDraft('exception', '');
  const setSite = (text: string): void => changeSite(() => text);
  const switching = useAction();
  const adding = useAction();
  async function addException(): Promise<void> {
    await call('leaveEthereumOn', { site, isLeft: !choice.isLeft });
    setSite('');
  }
  return (
    <section>
      <h2>{t('sites.besideAnotherWallet')}</h2>
      <div class="panel stack">
        <label class="choice">
          <input
            type="checkbox"
            data-testid="leave-ethereum"
            checked={choice.isLeft}
            onChange={({ currentTarget: { checked } }) =>
              switching.run(() => call('leaveEthereum', { isLeft: checked }))
            }
          />
          {t('sites.leaveEthereum')}
        </label>
        <p class="hint">{t('sites.leaveHint')}</p>
        <ErrorMessage text={switching.error} />
        {choice.hosts.length > 0 && (
          <ul class="list">
            {choice.hosts.map(({ host, isLeft }) => (
              <li key={host} class="line" data-testid="exception">
                <span class="grow">
                  <span class="strong">{host}</span>
                  <span class="hint">{isLeft ? t('sites.left') : t('sites.takenByValise')}</span>
                </span>
                <button
                  type="button"
                  class="plain"
                  data-testid="remove-exception"
                  aria-label={t('sites.removeException', { host })}
                  onClick={() => switching.run(() => call('leaveEthereumOn', { site: host }))}
                >
                  <Icon name="bin" />
                </button>
              </li>
            ))}
          </ul>
        )}
        <Form onSubmit={() => adding.run(addException)}>
          <TextField
            label={choice.isLeft ? t('sites.keepOnSite') : t('sites.leaveOnSite')}
            testId="exception-site"
            inputMode="url"
            value={site}
            onInput={setSite}
            error={adding.error}
            hint={t('sites.hostHint')}
          />
          <button type="submit" data-testid="submit">
            {t('sites.addException')}
          </button>
        </Form>
      </div>
    </section>
  );
}
