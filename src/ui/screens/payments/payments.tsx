import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { FAMILY } from '../../../features/payment-files/payer.ts';
import { refusal } from '../../../model/refusal.ts';
import { visible } from '../../../model/visible.ts';
import { say } from '../../../model/words/say.ts';
import { database } from '../../../platform/storage/database.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import { NetworkField } from '../send/own-address.tsx';
import { Desk } from './desk.tsx';
import { type Opened, useKept } from './opened.ts';
import { FileChooser } from './parts.tsx';
import { readActive, routeOf } from './progress.tsx';
import { t } from './words.ts';
import './payments.css';

const XDC = 'eip155:50';

async function openRun(id: string): Promise<Opened> {
  const file = await (await database()).get('runFiles', id);
  if (!file) throw refusal(say('files.runGone'));
  const { sheet, earlierRuns, tokens, accepted } = file;
  return { source: { sheet }, runIds: [...earlierRuns, id], tokens: new Set(tokens), accepted };
}

export function PaymentsPage({ wallet, query, ...selected }: ScreenProps): VNode {
  const networks = wallet.networks.filter(({ family }) => family === FAMILY);
  const network = networks.find(({ id }) => id === (query.get('network') ?? XDC));
  const account = wallet.accounts.find(({ id }) => id === query.get('account')) ?? selected.account;
  const address = account.isWatchOnly ? undefined : account.addresses[FAMILY];
  const place = { network: network?.id ?? XDC, account: account.id };
  const runId = query.get('run');
  const go = (change: object = {}): void =>
    location.replace(`#/payments?${new URLSearchParams({ ...place, ...change })}`);

  const [kept, setKept] = useKept();
  const key = `${place.network} ${place.account}`;
  // A file goes along to another account or network. What was paid from it does not.
  const opened = useMemo(
    () => (!kept || kept.key === key ? kept : { source: kept.source, runIds: [] }),
    [kept, key],
  );
  const hasChosen = useRef(false);
  function open(next: Opened): void {
    hasChosen.current = true;
    setKept({ ...next, key });
    const run = next.runIds.at(-1);
    go(run ? { run } : {});
  }
  const action = useAction({ overlaps: true });
  useEffect(() => {
    action.run(async () => {
      if (runId) {
        if (runId !== opened?.runIds.at(-1)) setKept({ ...(await openRun(runId)), key });
      } else if (kept?.runIds.length) setKept(undefined);
      else {
        const paused = (await readActive()).find(
          ({ run, isPaused }) => isPaused && run.networkId === place.network,
        );
        if (paused && !hasChosen.current) location.replace(routeOf(paused.run));
      }
    });
  }, [runId]);

  const choices = (
    <div class="payments-choices">
      <label class="field">
        <span>{t('payFile.from')}</span>
        <select
          data-testid="account"
          value={account.id}
          onChange={(event) => go({ account: event.currentTarget.value })}
        >
          {wallet.accounts
            .filter((one) => one === account || !(one.isHidden || one.isWatchOnly))
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {visible(name)}
              </option>
            ))}
        </select>
      </label>
      <NetworkField
        networks={networks}
        selectedId={network?.id ?? ''}
        onSelect={(id) => go({ network: id })}
      />
      {network && address && (
        <FileChooser onFile={(file) => open({ source: { file, answers: {} }, runIds: [] })} />
      )}
    </div>
  );
  if (!network || !address) {
    const problem = network
      ? t('payFile.cannotPay', { account: account.name })
      : t('payFile.chooseEvm');
    return (
      <Page title={t('payFile.title')}>
        {choices}
        <ErrorMessage text={problem} />
      </Page>
    );
  }
  return (
    <Desk key={key} {...{ wallet, network, address, opened }} accountId={account.id} onOpen={open}>
      {choices}
      <ErrorMessage text={action.error} />
    </Desk>
  );
}
