import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { MetricsState } from '../../../features/metrics/calls.ts';
import {
  type Figures,
  PERCENTILES,
  RATE_MINUTES,
  type Report,
  seriesId,
} from '../../../features/metrics/catalog.ts';
import { toJson, toPrometheus } from '../../../features/metrics/export.ts';
import { Choice } from '../../components/choice.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { download } from '../../download.ts';
import { type Loaded, useAction } from '../../hooks.ts';
import { errorText } from '../../words.ts';
import { call } from '../../worker.ts';
import { Influx } from './influx.tsx';
import { usePolling } from './polling.ts';
import { t } from './words.ts';

const REFRESH_MS = 2000;

const rate = (perSecond: number): string => perSecond.toFixed(perSecond < 10 ? 3 : 1);
const duration = (ms: number): string => ms.toFixed(ms < 100 ? 1 : 0);

function Row({ name, labels, value, rates, durations }: Figures): VNode {
  const id = seriesId(name, labels);
  const cells = [
    ...(rates ? [rates.mean, ...rates.recent].map(rate) : []),
    ...(durations?.percentilesMs.map(duration) ?? []),
  ];
  const blanks = 1 + RATE_MINUTES.length + PERCENTILES.length - cells.length;
  return (
    <tr data-testid="metric" data-name={id} data-value={value}>
      <th scope="row" title={t(`metric.${name}`)}>
        {id.split(/(?<=\/)/).flatMap((part, at) => [part, <wbr key={at} />])}
      </th>
      {[value, ...cells].map((cell, at) => (
        <td key={at}>{cell}</td>
      ))}
      {blanks > 0 && <td colSpan={blanks} />}
    </tr>
  );
}

function Table({ series }: Report): VNode {
  const headings = [
    t('diagnostics.mean'),
    ...RATE_MINUTES.map((minutes) => t('diagnostics.minutes', { minutes })),
    ...PERCENTILES.map((percent) => `${percent}%`),
  ];
  return (
    <section class="panel figures" tabIndex={0} aria-label={t('diagnostics.recordedMetrics')}>
      <table>
        <thead>
          <tr>
            <th scope="col" rowSpan={2}>
              {t('diagnostics.metric')}
            </th>
            <th scope="col" rowSpan={2}>
              {t('diagnostics.count')}
            </th>
            <th scope="colgroup" colSpan={1 + RATE_MINUTES.length}>
              {t('diagnostics.eventsSecond')}
            </th>
            <th scope="colgroup" colSpan={PERCENTILES.length}>
              {t('diagnostics.millisecondsByPercentile')}
            </th>
          </tr>
          <tr>
            {headings.map((heading) => (
              <th scope="col" key={heading}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {series.map((figures) => (
            <Row key={seriesId(figures.name, figures.labels)} {...figures} />
          ))}
        </tbody>
      </table>
    </section>
  );
}

const EXPORTS = [
  {
    id: 'json',
    label: 'diagnostics.exportJson',
    file: 'valise-metrics.json',
    type: 'application/json',
    write: toJson,
  },
  {
    id: 'prometheus',
    label: 'diagnostics.exportPrometheus',
    file: 'valise-metrics.prom',
    type: 'application/octet-stream',
    write: toPrometheus,
  },
] as const;

export function WalletMetrics(): VNode {
  const [{ value, error }, setLoaded] = useState<Loaded<MetricsState>>({});
  const turns = useRef(0);
  const action = useAction({ overlaps: true });

  async function refresh(): Promise<Report | undefined> {
    const turn = ++turns.current;
    const loaded: Loaded<MetricsState> = await call('metricsState').then(
      (state) => ({ value: state }),
      (cause: unknown) => ({ error: errorText(cause) }),
    );
    // A failure keeps what was there, and with it a form that is half filled in.
    if (turn === turns.current) setLoaded((before) => ({ value: before.value, ...loaded }));
    return loaded.value?.report;
  }
  usePolling(refresh, REFRESH_MS);

  if (!value)
    return error ? <ErrorMessage text={error} /> : <p class="empty">{t('diagnostics.loading')}</p>;
  const { report, influx } = value;
  return (
    <>
      <div class="panel stack">
        <Choice
          testId="metrics-on"
          checked={report !== undefined}
          onChange={(isOn) => action.run(() => call('switchMetrics', { isOn }).finally(refresh))}
        >
          {t('diagnostics.record')}
        </Choice>
        <p class="hint">
          {report && `${t('diagnostics.recordingSince', { since: report.since })} `}
          {t('diagnostics.privacy')}
        </p>
      </div>
      <ErrorMessage text={action.error ?? error} />
      {report && <Table {...report} />}
      {report && (
        <div class="buttons">
          {EXPORTS.map(({ id, label, file, type, write }) => (
            <button
              type="button"
              key={id}
              data-testid={`export-${id}`}
              onClick={async () => download(file, write((await refresh()) ?? report), type)}
            >
              {t(label)}
            </button>
          ))}
        </div>
      )}
      {(report || influx) && <Influx influx={influx} isOn={Boolean(report)} onChange={refresh} />}
    </>
  );
}
