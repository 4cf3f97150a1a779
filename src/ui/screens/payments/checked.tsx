// A file that has been read: its totals, its table, and the buttons that pay and report.
import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { PayingAccount } from '../../../features/payment-files/intent.ts';
import type { Payer } from '../../../features/payment-files/payer.ts';
import { identitiesOf } from '../../../features/payment-files/payment.ts';
import { inDoubt, reportType, reportXml } from '../../../features/payment-files/report.ts';
import type { Row } from '../../../features/payment-files/rows.ts';
import type { Sheet } from '../../../features/payment-files/sheet.ts';
import { today } from '../../../features/payment-files/standing.ts';
import type { RunFile } from '../../../features/payment-files/store.ts';
import { visible } from '../../../model/visible.ts';
import { WarningBox } from '../../components/messages.tsx';
import { download } from '../../download.ts';
import { useAction } from '../../hooks.ts';
import { textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import type { Opened } from './opened.ts';
import { reportCsv } from './report-csv.ts';
import { PaymentTable } from './table.tsx';
import { Totals } from './totals.tsx';
import { t } from './words.ts';

interface Props {
  sheet: Sheet;
  rows: Row[];
  payer: Payer;
  paying: PayingAccount;
  moment: string;
  /** The node could not say what the registry has. */
  isUnchecked: boolean;
  opened: Opened;
  onOpen(opened: Opened): void;
  isBusy: boolean;
  onSubmit(chosen: Pick<RunFile, 'tokens' | 'accepted'>): void;
  /** Remarks on how the file was read. */
  children: ComponentChildren;
}

const NONE: ReadonlySet<string> = new Set();

/** It was paid from another computer, and only the registry knows. */
const lacksHash = ({ code, hash }: Row): boolean => code === 'ACSC' && !hash;

function withHash(row: Row, hashes: Record<string, string>): Row {
  if (!row.payment || !lacksHash(row)) return row;
  const found = identitiesOf(row.payment).map(({ token }) => hashes[token]);
  return { ...row, hash: found.find(Boolean) };
}

export function CheckedFile(props: Props): VNode {
  const { sheet, rows, payer, moment, isBusy } = props;
  const { ticked = NONE } = props.opened;
  const due = useMemo(
    () =>
      rows.flatMap(({ status, payment }) => {
        const isDue = status === 'ready' || status === 'failed';
        return payment && (isDue || (status === 'future' && ticked.has(payment.token)))
          ? payment
          : [];
      }),
    [rows, ticked],
  );
  // The table's rows keep their handlers while other props change.
  const latest = useRef(props);
  latest.current = props;
  function tick(tokens: string[], isTicked: boolean): void {
    const { opened, onOpen } = latest.current;
    const changed = new Set(tokens);
    onOpen({ ...opened, ticked: isTicked ? ticked.union(changed) : ticked.difference(changed) });
  }
  function accept(some: Row[], isAccepted: boolean): void {
    const { opened, onOpen } = latest.current;
    const accepted = { ...opened.accepted };
    for (const { payment, clash } of some) {
      if (!payment || !clash) continue;
      if (isAccepted) accepted[payment.token] = clash.earlier.map((one) => one.payment.token);
      else delete accepted[payment.token];
    }
    onOpen({ ...opened, accepted });
  }
  function submit(): void {
    const reusing = due.flatMap(({ token, reuses }) => (reuses ? [[token, reuses]] : []));
    props.onSubmit({
      tokens: due.map(({ token }) => token),
      accepted: Object.fromEntries(reusing),
    });
  }

  const lookup = useAction({ overlaps: true });
  async function exportAs(kind: 'xml' | 'csv'): Promise<void> {
    let hashes = {};
    try {
      if (rows.some(lacksHash)) hashes = await call('recordedHashes', props.paying);
    } finally {
      const told = rows.map((row) => (props.isUnchecked ? inDoubt(row) : withHash(row, hashes)));
      const name = `${visible(sheet.fileName).replace(/\.\w+$/, '')}-status-${today()}.${kind}`;
      if (kind === 'xml') download(name, reportXml(sheet, told, textOf), 'application/xml');
      else download(name, reportCsv(told, payer.network), 'text/csv');
    }
  }
  const exporter = (kind: 'xml' | 'csv', format: string): VNode => (
    <button
      type="button"
      data-testid={`export-${kind}`}
      onClick={() => lookup.run(() => exportAs(kind))}
    >
      {t('payFile.export', { format })}
    </button>
  );
  return (
    <>
      <h2>
        <bdi>{visible(sheet.fileName)}</bdi> · {visible(sheet.format)}
      </h2>
      {props.children}
      <Totals rows={rows} due={due} payer={payer} moment={moment} />
      <div class="line wraps">
        <button
          type="button"
          class="primary"
          data-testid="submit"
          disabled={isBusy || due.length === 0}
          onClick={submit}
        >
          {due.length > 0 ? t('payFile.submit', { count: due.length }) : t('payFile.nothingDue')}
        </button>
        <span class="grow" />
        {exporter('xml', reportType(sheet))}
        {exporter('csv', 'CSV')}
      </div>
      {lookup.error && (
        <WarningBox
          level="notice"
          text={t('payFile.registry.noHashes', { problem: lookup.error })}
        />
      )}
      <PaymentTable rows={rows} payer={payer} ticked={ticked} onTick={tick} onAccept={accept} />
    </>
  );
}
