import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Network } from '../../../model/network.ts';
import { KNOWN_COIN_TYPES, readTemplate, templateOf } from '../../../model/path.ts';
import { refusal } from '../../../model/refusal.ts';
import { visible } from '../../../model/visible.ts';
import { Choice } from '../../components/choice.tsx';
import { Submit } from '../../components/fields.tsx';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { ScanResults } from './scan-results.tsx';
import { GAP, type Line, type ScanState, scan } from './scanner.ts';
import { phraseIdsOf, phraseName } from './shared.ts';
import { withAccount } from './with-account.tsx';
import { t } from './words.ts';

async function linesOf(networks: Network[], ownTemplates: string[]): Promise<Line[]> {
  const known = KNOWN_COIN_TYPES.map(templateOf);
  const families = await call('listFamilies');
  // An account that was found on a branch has its EVM address on that path too, and in 0.1.0 plus
  // went on along it.
  const branched = families.flatMap(({ branches = [] }) => branches);
  const templates = [...new Set([...known, ...ownTemplates, ...branched])];
  return families.flatMap(({ id, name, hasPathChoice, branches = [] }): Line[] => {
    const networkIds = networks.filter(({ family }) => family === id).map((network) => network.id);
    if (networkIds.length === 0) return [];
    const lineOf = (template: string): Line => ({
      label: template,
      family: id,
      template,
      networkIds,
    });
    if (hasPathChoice) return templates.map(lineOf);
    const further = branches.map((template) => ({ ...lineOf(template), isBranch: true }));
    return [{ label: name, family: id, networkIds }, ...further];
  });
}

function Scan({ wallet: { accounts, networks }, account }: ScreenProps): VNode {
  const form = useForm();
  const phraseIds = phraseIdsOf(accounts);
  const [phraseId, setPhraseId] = useState(account.phraseId ?? phraseIds[0]);
  const [customPath, setCustomPath] = useState('');
  const [askedIds, setAskedIds] = useState(() =>
    networks.filter(({ isTest }) => !isTest).map(({ id }) => id),
  );
  const [state, setState] = useState<ScanState>();
  const isStopped = useRef(false);
  const stop = (): void => {
    isStopped.current = true;
  };
  useEffect(() => stop, []);

  async function run(phraseId: string): Promise<void> {
    const custom = await form.at('path', () =>
      customPath.trim() ? [readTemplate(customPath)] : [],
    );
    if (askedIds.length === 0) throw refusal(t('accounts.tickNetwork'));
    isStopped.current = false;
    const lines = await linesOf(
      networks.filter(({ id }) => askedIds.includes(id)),
      [...((await call('phrasePaths'))[phraseId] ?? []), ...custom],
    );
    let isWhole = true;
    for await (const now of scan(lines, (asked) => call('probeAccount', { ...asked, phraseId }))) {
      setState(now);
      if (isStopped.current) return;
      isWhole = now.silentIds.length === 0;
    }
    // Home goes on offering a scan that has left something unchecked.
    if (!isWhole) return;
    for (const { id, isScanOffered, phraseId: own } of accounts) {
      if (isScanOffered && own === phraseId)
        await call('editAccount', { accountId: id, isScanOffered: false });
    }
  }

  function body(): VNode {
    if (!phraseId) return <p class="panel empty">{t('accounts.nothingToScan')}</p>;
    if (state) {
      const doing = state.doing
        ? t('accounts.lookingAt', state.doing)
        : t('accounts.lookingAtResults');
      const ending =
        state.fraction === 1 ? t('accounts.scanIsFinished') : t('accounts.scanStoppedEarly');
      return (
        <>
          <div class="line">
            <output class="grow muted" data-testid="scan-status">
              {form.isBusy ? doing : ending}
            </output>
            {form.isBusy && (
              <button type="button" class="small" data-testid="stop" onClick={stop}>
                {t('accounts.stop')}
              </button>
            )}
          </div>
          {form.isBusy && <progress aria-label={t('accounts.scanning')} value={state.fraction} />}
          <ErrorMessage text={form.errorAt()} />
          <ScanResults
            phraseId={phraseId}
            state={state}
            networks={networks}
            isRunning={form.isBusy}
            onAgain={() => setState(undefined)}
          />
        </>
      );
    }
    const toggle = (id: string, isOn: boolean): void =>
      setAskedIds((ids) => (isOn ? [...ids, id] : ids.filter((other) => other !== id)));
    return (
      <Form onSubmit={() => form.run(() => run(phraseId))}>
        <p class="muted">{t('accounts.scanIntro', { gap: GAP })}</p>
        {phraseIds.length > 1 && (
          <label class="field">
            <span>{t('accounts.phrase')}</span>
            <select value={phraseId} onChange={(event) => setPhraseId(event.currentTarget.value)}>
              {phraseIds.map((id) => (
                <option key={id} value={id}>
                  {phraseName(accounts, id)}
                </option>
              ))}
            </select>
          </label>
        )}
        <TextField
          label={t('accounts.ownPath')}
          testId="path"
          hint={t('accounts.ownPathHint')}
          error={form.errorAt('path')}
          value={customPath}
          onInput={setCustomPath}
        />
        <details>
          <summary>{t('accounts.networksToAsk', { count: askedIds.length })}</summary>
          <ul class="panel list">
            {networks.map(({ id, name }) => (
              <li key={id} data-network={id}>
                <Choice
                  testId="pick-network"
                  checked={askedIds.includes(id)}
                  onChange={(isOn) => toggle(id, isOn)}
                >
                  {visible(name)}
                </Choice>
              </li>
            ))}
          </ul>
        </details>
        <Submit form={form} label={t('accounts.startScan')} />
      </Form>
    );
  }

  return (
    <Page title={t('accounts.findUsedAccounts')} back="#/accounts">
      {body()}
    </Page>
  );
}

export const ScanPage = withAccount(Scan);
