// The payments screen for one account on one network: from a file to its review and its run.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { loadPayer } from '../../../features/payment-files/payer.ts';
import { rowsOf } from '../../../features/payment-files/rows.ts';
import { today } from '../../../features/payment-files/standing.ts';
import type { RunFile } from '../../../features/payment-files/store.ts';
import { Code, toErrorData } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction, useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import { CheckedFile } from './checked.tsx';
import { NoFile, Refusal, RegistryLine } from './parts.tsx';
import { ActiveRuns, useTracking } from './progress.tsx';
import { useLedger } from './use-ledger.ts';
import { type Source, useReading } from './use-reading.ts';
import { useRegistry } from './use-registry.ts';

/** A table, and the runs that were started from it. `tokens` are the latest one's. */
export interface Opened {
  source: Source;
  runIds: string[];
  tokens?: Set<string>;
}

interface Props {
  wallet: OpenWallet;
  network: Network;
  accountId: string;
  address: string;
  opened: Opened | undefined;
  onOpen(opened: Opened): void;
  /** The choice of account, network and file. */
  children: ComponentChildren;
}

const NONE: ReadonlySet<string> = new Set();

export function Desk({
  wallet,
  network,
  accountId,
  address,
  opened,
  onOpen,
  children,
}: Props): VNode {
  const paying = { accountId, networkId: network.id };
  const { source, runIds = [] } = opened ?? {};
  const { value: payer, error: payerError } = useStored(() => loadPayer(network, address));
  const { value: ledger, error: ledgerError } = useLedger();
  const { reading, error: refusal } = useReading(source, payer);
  const runs = ledger?.runs.filter(
    (run) => run.networkId === network.id && run.address === address,
  );
  const endedRuns = `${runs?.filter(({ state }) => state !== 'running').map(({ id }) => id)}`;
  // A review may fail because another computer has paid since the table was checked.
  const [failures, setFailures] = useState(0);
  const isMoving = ledger?.hasPending || runs?.some(({ state }) => state === 'running');
  const lookup = useRegistry(paying, reading, `${endedRuns} ${isMoving} ${failures}`);
  useTracking(Boolean(ledger?.hasPending));
  const review = useOwnReview();
  const action = useAction();
  // Each belongs to one file, and must not outlive it.
  const [ticks, setTicks] = useState({ source, ticked: NONE });
  const [asked, setAsked] = useState<{ source?: Source; file?: RunFile; failure?: string }>({});
  const [deployId, setDeployId] = useState<string>();

  // What a run left out shows as pending until the registry has been asked why.
  const isQueued = runIds.slice(-1).some((id) => !lookup?.moment.includes(id));
  const rows = useMemo(() => {
    if (!reading || !payer || !ledger || lookup?.reading !== reading) return undefined;
    return rowsOf(reading.sheet.instructions, reading.read, {
      ...{ payer, runIds, precedents: ledger.precedents, seen: lookup.seen, today: today() },
      running: ledger.running,
      queued: isQueued ? opened?.tokens : undefined,
    });
  }, [reading, ledger, lookup, opened]);

  function start(file?: RunFile): void {
    setAsked({ source, file });
    const store = (id: string): Promise<void> => call('startPayments', { ...paying, id, file });
    action.run(() =>
      review.start(store).catch((error: unknown) => conclude({ error: toErrorData(error) })),
    );
  }
  function conclude(outcome: Outcome): void {
    if ('error' in outcome) {
      const { code, message } = outcome.error;
      setFailures((count) => count + 1);
      setAsked({ source, failure: code === Code.rejected ? undefined : message });
    } else if (asked.file && source) {
      const tokens = new Set(asked.file.tokens);
      onOpen({ source, runIds: [...runIds, `${outcome.result}`], tokens });
    } else setDeployId(`${outcome.result}`);
    review.end();
  }
  if (review.id) return <InPageReview id={review.id} wallet={wallet} onOutcome={conclude} />;

  const stopped = runs?.findLast(({ id }) => id === runIds.at(-1) || id === deployId)?.problem;
  const failure =
    payerError ?? ledgerError ?? (asked.source === source ? asked.failure : undefined);
  return (
    <Page title="Pay a file">
      {children}
      <RegistryLine
        lookup={lookup}
        network={network}
        isBusy={action.isBusy}
        onDeploy={() => start()}
      />
      {ledger?.unreadable ? (
        <WarningBox
          level="notice"
          text={`${ledger.unreadable} ledger records in this browser are damaged, or from before a reset. Their payments are not checked. Merge a backup of the wallet that made them, under Settings.`}
        />
      ) : null}
      <ActiveRuns />
      {stopped && (
        <WarningBox
          level="notice"
          text={`The run has ended, and the rest was not sent. ${stopped}`}
        />
      )}
      <ErrorMessage text={failure} />
      {!source && <NoFile runs={runs ?? []} />}
      {refusal && source && (
        <Refusal
          error={refusal}
          onAnswer={(answer) =>
            'file' in source &&
            onOpen({ source: { ...source, answers: { ...source.answers, ...answer } }, runIds: [] })
          }
        />
      )}
      {source && !rows && !refusal && !failure && (
        <output class="panel empty">
          {reading ? 'Checking the payments…' : 'Reading the file…'}
        </output>
      )}
      {reading && rows && payer && (
        <CheckedFile
          sheet={reading.sheet}
          rows={rows}
          payer={payer}
          moment={lookup?.moment ?? ''}
          ticked={ticks.source === source ? ticks.ticked : NONE}
          onTicked={(ticked) => setTicks({ source, ticked })}
          isBusy={action.isBusy || isQueued}
          onSubmit={(tokens) => start({ sheet: reading.sheet, tokens, earlierRuns: runIds })}
        />
      )}
    </Page>
  );
}
