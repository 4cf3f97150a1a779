import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type Row, STATUSES, type Status } from '../../../features/payment-files/rows.ts';
import type { Network } from '../../../model/network.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { visible } from '../../../model/visible.ts';
import { Choice } from '../../components/choice.tsx';
import { textOf } from '../../words.ts';

/** All of an ordinary run is on one page, and no file makes the page slow. */
const PAGE_SIZE = 500;

export const inFigures = (count: number): string => count.toLocaleString('en');

interface Props {
  rows: Row[];
  network: Network;
  /** The tokens of the future payments that are to be paid now. */
  ticked: ReadonlySet<string>;
  onTick(tokens: string[], isTicked: boolean): void;
}

function Hash({ hash, network }: { hash: string; network: Network }): VNode {
  const short = `${hash.slice(0, 10)}…${hash.slice(-6)}`;
  if (!network.explorerTxUrl) return <span class="address">{short}</span>;
  return (
    <a class="address" href={network.explorerTxUrl + hash} target="_blank" rel="noreferrer">
      {short}
    </a>
  );
}

function rowView(row: Row, { network, ticked, onTick }: Props): VNode {
  const { place, instruction, payment, status, note, hash } = row;
  const { id, amount, currency, date } = payment ?? instruction;
  const creditor = payment
    ? spellAddress(payment.creditor, network.spelling)
    : instruction.creditor;
  return (
    <tr
      key={place}
      data-testid="payment-row"
      data-status={status}
      data-token={payment?.token}
      data-hash={hash}
    >
      <td class="muted">{place}</td>
      <td>
        <bdi>{visible(id)}</bdi>
        <span class="hint">{visible(date)}</span>
      </td>
      <td>
        {instruction.name && <bdi>{visible(instruction.name)}</bdi>}
        <span class="address hint">{visible(creditor)}</span>
      </td>
      <td class="number">
        <bdi>{visible(`${amount} ${currency}`)}</bdi>
      </td>
      <td>
        <span class="status">{status}</span> {hash && <Hash hash={hash} network={network} />}
        {note && <span class="hint">{visible(textOf(note))}</span>}
        {status === 'future' && payment && (
          <Choice
            testId="pay-early"
            checked={ticked.has(payment.token)}
            onChange={(isTicked) => onTick([payment.token], isTicked)}
          >
            Pay now
          </Choice>
        )}
      </td>
    </tr>
  );
}

export function PaymentTable(props: Props): VNode {
  const { rows, ticked, onTick } = props;
  const [view, setView] = useState<{ status?: Status; page: number }>({ page: 0 });
  const byStatus = useMemo(() => Map.groupBy(rows, ({ status }) => status), [rows]);
  const filtered = view.status && byStatus.get(view.status);
  const listed = filtered ?? rows;
  const first = Math.min(view.page, Math.ceil(listed.length / PAGE_SIZE) - 1) * PAGE_SIZE;
  const last = Math.min(first + PAGE_SIZE, listed.length);
  // The wallet redraws at every change to anything stored, and these rows must not be part of that.
  const body = useMemo(
    () => <tbody>{listed.slice(first, last).map((row) => rowView(row, props))}</tbody>,
    [listed, first, ticked],
  );
  const future = byStatus.get('future')?.map(({ payment }) => payment?.token ?? '') ?? [];

  const filter = (status: Status | undefined, count: number): VNode => (
    <button
      key={status}
      type="button"
      data-testid={`show-${status ?? 'all'}`}
      aria-pressed={status === (filtered ? view.status : undefined)}
      onClick={() => setView({ status, page: 0 })}
    >
      {inFigures(count)} {status ?? 'in all'}
    </button>
  );
  const turn = (label: string, step: number, isPossible: boolean): VNode => (
    <button
      type="button"
      class="small"
      data-testid={label.toLowerCase()}
      disabled={!isPossible}
      onClick={() => setView({ ...view, page: first / PAGE_SIZE + step })}
    >
      {label}
    </button>
  );
  return (
    <>
      <div class="line wraps">
        <fieldset class="segments wraps grow" aria-label="Show">
          {filter(undefined, rows.length)}
          {STATUSES.map(
            (status) => byStatus.has(status) && filter(status, byStatus.get(status)?.length ?? 0),
          )}
        </fieldset>
        {future.length > 1 && (
          <Choice
            testId="pay-all-early"
            checked={future.every((token) => ticked.has(token))}
            onChange={(isTicked) => onTick(future, isTicked)}
          >
            Pay all future ones now
          </Choice>
        )}
        {listed.length > PAGE_SIZE && (
          <nav class="line" aria-label="Pages">
            <output class="hint">
              {inFigures(first + 1)} to {inFigures(last)}
            </output>
            {turn('Previous', -1, first > 0)}
            {turn('Next', 1, last < listed.length)}
          </nav>
        )}
      </div>
      <section class="panel sheet" aria-label="Payments" tabIndex={0}>
        <table class="payments-table">
          <thead>
            <tr>
              <th>No.</th>
              <th>Id and date</th>
              <th>Creditor</th>
              <th class="number">Amount</th>
              <th>Status</th>
            </tr>
          </thead>
          {body}
        </table>
      </section>
    </>
  );
}
