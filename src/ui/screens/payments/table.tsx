import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Row } from '../../../features/payment-files/rows.ts';
import { STATUSES, type Status } from '../../../features/payment-files/verdict.ts';
import { Choice } from '../../components/choice.tsx';
import { type RowActions, rowView } from './row.tsx';
import { inFigures, t } from './words.ts';

/** All of an ordinary run is on one page, and no file makes the page slow. */
const PAGE_SIZE = 500;

interface Props extends Omit<RowActions, 'assigning' | 'onAssigning'> {
  rows: Row[];
}

export function PaymentTable(props: Props): VNode {
  const { rows, ticked, onTick, onAccept } = props;
  const [assigning, onAssigning] = useState<number>();
  const [view, setView] = useState<{ status?: Status; page: number }>({ page: 0 });
  const byStatus = useMemo(() => Map.groupBy(rows, ({ status }) => status), [rows]);
  const filtered = view.status && byStatus.get(view.status);
  const listed = filtered ?? rows;
  const first = Math.min(view.page, Math.ceil(listed.length / PAGE_SIZE) - 1) * PAGE_SIZE;
  const last = Math.min(first + PAGE_SIZE, listed.length);
  // The wallet redraws at every change to anything stored, and these rows must not be part of that.
  const body = useMemo(
    () => (
      <tbody>
        {listed.slice(first, last).map((row) => rowView(row, { ...props, assigning, onAssigning }))}
      </tbody>
    ),
    [listed, first, ticked, assigning],
  );
  const future = byStatus.get('future')?.map(({ payment }) => payment?.token ?? '') ?? [];
  // Only those of this page, which the person has before them.
  const routine = listed.slice(first, last).filter(({ clash }) => clash?.isRoutine);

  const filter = (status: Status | undefined, count: number): VNode => (
    <button
      key={status}
      type="button"
      data-testid={`show-${status ?? 'all'}`}
      aria-pressed={status === (filtered ? view.status : undefined)}
      onClick={() => setView({ status, page: 0 })}
    >
      {t(`payFile.count.${status ?? 'all'}`, { count: inFigures(count) })}
    </button>
  );
  const turn = (name: 'previous' | 'next', step: number, isPossible: boolean): VNode => (
    <button
      type="button"
      class="small"
      data-testid={name}
      disabled={!isPossible}
      onClick={() => setView({ ...view, page: first / PAGE_SIZE + step })}
    >
      {t(`payFile.table.${name}`)}
    </button>
  );
  return (
    <>
      <div class="line wraps">
        <fieldset class="segments wraps grow" aria-label={t('payFile.table.show')}>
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
            {t('payFile.table.payAllEarly')}
          </Choice>
        )}
        {routine.length > 1 && (
          <Choice
            testId="accept-all"
            checked={routine.every(({ clash }) => clash?.isAccepted)}
            onChange={(isAccepted) => onAccept(routine, isAccepted)}
          >
            {t('payFile.clash.acceptAll', { count: routine.length })}
          </Choice>
        )}
        {listed.length > PAGE_SIZE && (
          <nav class="line" aria-label={t('payFile.table.pages')}>
            <output class="hint">
              {t('payFile.table.range', { first: inFigures(first + 1), last: inFigures(last) })}
            </output>
            {turn('previous', -1, first > 0)}
            {turn('next', 1, last < listed.length)}
          </nav>
        )}
      </div>
      <section class="panel sheet" aria-label={t('payFile.table.title')} tabIndex={0}>
        <table class="payments-table">
          <thead>
            <tr>
              <th>{t('payFile.table.place')}</th>
              <th>{t('payFile.table.id')}</th>
              <th>{t('payFile.table.creditor')}</th>
              <th class="number">{t('payFile.table.amount')}</th>
              <th>{t('payFile.table.status')}</th>
            </tr>
          </thead>
          {body}
        </table>
      </section>
    </>
  );
}
