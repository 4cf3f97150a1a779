// A file that has been read: its totals, its table, and the buttons that pay and report.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Payer } from '../../../features/payment-files/payer.ts';
import type { Row } from '../../../features/payment-files/rows.ts';
import type { Sheet } from '../../../features/payment-files/sheet.ts';
import { today } from '../../../features/payment-files/standing.ts';
import { visible } from '../../../model/visible.ts';
import { download } from '../../download.ts';
import { pain002, reportCsv } from './report.ts';
import { inFigures, PaymentTable } from './table.tsx';
import { Totals } from './totals.tsx';

interface Props {
  sheet: Sheet;
  rows: Row[];
  payer: Payer;
  moment: string;
  ticked: ReadonlySet<string>;
  onTicked(ticked: ReadonlySet<string>): void;
  isBusy: boolean;
  onSubmit(tokens: string[]): void;
}

export function CheckedFile(props: Props): VNode {
  const { sheet, rows, payer, moment, ticked, isBusy } = props;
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
  function tick(tokens: string[], isTicked: boolean): void {
    const changed = new Set(tokens);
    props.onTicked(isTicked ? ticked.union(changed) : ticked.difference(changed));
  }
  const name = `${visible(sheet.fileName).replace(/\.\w+$/, '')}-status-${today()}`;
  const count = `${inFigures(due.length)} payment${due.length === 1 ? '' : 's'}`;
  return (
    <>
      <h2>
        <bdi>{visible(sheet.fileName)}</bdi> · {sheet.format}
      </h2>
      <Totals rows={rows} due={due} payer={payer} moment={moment} />
      <div class="line wraps">
        <button
          type="button"
          class="primary"
          data-testid="submit"
          disabled={isBusy || due.length === 0}
          onClick={() => props.onSubmit(due.map(({ token }) => token))}
        >
          {due.length > 0 ? `Review ${count}` : 'Nothing to pay'}
        </button>
        <span class="grow" />
        <button
          type="button"
          data-testid="export-xml"
          onClick={() => download(`${name}.xml`, pain002(sheet, rows), 'application/xml')}
        >
          Export pain.002
        </button>
        <button
          type="button"
          data-testid="export-csv"
          onClick={() => download(`${name}.csv`, reportCsv(rows, payer.network), 'text/csv')}
        >
          Export CSV
        </button>
      </div>
      <PaymentTable rows={rows} network={payer.network} ticked={ticked} onTick={tick} />
    </>
  );
}
