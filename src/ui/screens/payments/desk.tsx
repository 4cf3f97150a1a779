// The payments screen for one account on one network: from a file to its review and its run.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { loadPayer } from '../../../features/payment-files/payer.ts';
import { rowsOf } from '../../../features/payment-files/rows.ts';
import type { Answers } from '../../../features/payment-files/sheet.ts';
import { today } from '../../../features/payment-files/standing.ts';
import type { RunFile } from '../../../features/payment-files/store.ts';
import { Code, toProblem, wordsOf } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useAction, useStored } from '../../hooks.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import { CheckedFile } from './checked.tsx';
import type { Opened } from './opened.ts';
import { NoFile, RegistryLine } from './parts.tsx';
import { ActiveRuns, useTracking } from './progress.tsx';
import { Offers, Refusal } from './questions.tsx';
import { useLedger } from './use-ledger.ts';
import { type Source, useReading } from './use-reading.ts';
import { useRegistry } from './use-registry.ts';
import { t } from './words.ts';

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
  const { source, runIds = [], accepted } = opened ?? {};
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
  // It belongs to one file, and must not outlive it.
  const [asked, setAsked] = useState<{ source?: Source; file?: RunFile; failure?: string }>({});
  const [deployId, setDeployId] = useState<string>();

  // What a run left out shows as pending until the registry has been asked why.
  const isQueued = runIds.slice(-1).some((id) => !lookup?.moment.includes(id));
  const checked = useMemo(() => {
    if (!reading || !payer || !ledger || lookup?.reading !== reading) return undefined;
    const rows = rowsOf(reading.sheet.instructions, reading.read, {
      ...{ payer, runIds, precedents: ledger.precedents, seen: lookup.seen, today: today() },
      running: ledger.running,
      queued: isQueued ? opened?.tokens : undefined,
      accepted: accepted ?? {},
    });
    return { source, sheet: reading.sheet, rows, payer };
  }, [reading, ledger, lookup, opened?.tokens, `${runIds}`, accepted]);
  // While a new contact or currency is checked, the table keeps its page and its place.
  const last = useRef(checked);
  if (checked || refusal || last.current?.source !== source) last.current = checked;
  const table = last.current;

  function answer(given: Answers): void {
    if (source && 'file' in source)
      onOpen({ source: { ...source, answers: { ...source.answers, ...given } }, runIds: [] });
  }

  function start(file?: RunFile): void {
    setAsked({ source, file });
    const store = (id: string): Promise<void> => call('startPayments', { ...paying, id, file });
    action.run(() =>
      review.start(store).catch((error: unknown) => conclude({ error: toProblem(error) })),
    );
  }
  function conclude(outcome: Outcome): void {
    if ('error' in outcome) {
      const isRejected = outcome.error.code === Code.rejected;
      setFailures((count) => count + 1);
      setAsked({ source, failure: isRejected ? undefined : textOf(wordsOf(outcome.error)) });
    } else if (asked.file && opened) {
      const tokens = new Set(asked.file.tokens);
      onOpen({ ...opened, runIds: [...runIds, `${outcome.result}`], tokens });
    } else setDeployId(`${outcome.result}`);
    review.end();
  }
  if (review.id) return <InPageReview id={review.id} wallet={wallet} onOutcome={conclude} />;

  const stopped = runs?.findLast(({ id }) => id === runIds.at(-1) || id === deployId)?.problem;
  const failure =
    payerError ?? ledgerError ?? (asked.source === source ? asked.failure : undefined);
  return (
    <Page title={t('payFile.title')}>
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
          text={t('payFile.damagedLedger', { count: ledger.unreadable })}
        />
      ) : null}
      <ActiveRuns />
      {stopped && <WarningBox level="notice" text={t('payFile.runEnded', { problem: stopped })} />}
      <ErrorMessage text={failure} />
      {!source && <NoFile runs={runs ?? []} />}
      {refusal && <Refusal error={refusal} onAnswer={answer} />}
      {source && !table && !refusal && !failure && (
        <output class="panel empty">{t(reading ? 'payFile.checking' : 'payFile.reading')}</output>
      )}
      {table && opened && (
        <CheckedFile
          {...{ sheet: table.sheet, rows: table.rows, payer: table.payer, paying, opened, onOpen }}
          moment={lookup?.moment ?? ''}
          isUnchecked={lookup?.error !== undefined}
          isBusy={action.isBusy || isQueued || !checked}
          onSubmit={(chosen) => start({ sheet: table.sheet, earlierRuns: runIds, ...chosen })}
        >
          {'file' in opened.source && <Offers offers={table.sheet.offers} onAnswer={answer} />}
        </CheckedFile>
      )}
    </Page>
  );
}
