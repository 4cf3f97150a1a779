// A report as a file, in the two forms that the node serves.

import { METRICS, type MetricName } from '../../model/metrics.ts';
import { METRICS_SCREENS } from '../../model/words/en/screens/metrics.ts';
import { type Figures, PERCENTILES, RATE_MINUTES, type Report, seriesId } from './catalog.ts';

const RATE_NAMES = ['one-minute', 'five-minute', 'fifteen-minute'];

function jsonEntries({ name, labels, value, rates, durations }: Figures): [string, number][] {
  const id = seriesId(name, labels);
  if (!rates) return [[id, value]];
  return [
    [`${id}.count`, value],
    [`${id}.${durations ? 'mean-rate' : 'mean'}`, rates.mean],
    ...rates.recent.map((rate, at): [string, number] => [`${id}.${RATE_NAMES[at]}`, rate]),
    ...(durations?.percentilesMs ?? []).map((ms, at): [string, number] => [
      `${id}.${PERCENTILES[at]}-percentile`,
      Math.round(ms * 1e6),
    ]),
  ];
}

/** Flat, with the node's suffixes and its nanoseconds. */
export function toJson({ series }: Report): string {
  return `${JSON.stringify(Object.fromEntries(series.flatMap(jsonEntries)), null, 2)}\n`;
}

/** Label values are our own words, which need no escape beyond JSON's. */
function sample(name: string, labels: object, value: number): string {
  const pairs = Object.entries(labels).map(([label, text]) => `${label}=${JSON.stringify(text)}`);
  return `${name}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}`;
}

function valueLines(name: string, { labels, value, durations }: Figures): string[] {
  if (!durations) return [sample(name, labels, value)];
  return [
    ...PERCENTILES.map((percent, at) =>
      sample(
        name,
        { ...labels, quantile: `${percent / 100}` },
        (durations.percentilesMs[at] ?? 0) / 1000,
      ),
    ),
    sample(`${name}_sum`, labels, durations.sumMs / 1000),
    sample(`${name}_count`, labels, value),
  ];
}

function rateLines(name: string, { labels, rates }: Figures): string[] {
  if (!rates) return [];
  return [
    sample(name, { ...labels, window: 'mean' }, rates.mean),
    ...rates.recent.map((rate, at) =>
      sample(name, { ...labels, window: `${RATE_MINUTES[at]}m` }, rate),
    ),
  ];
}

const FAMILIES = {
  timer: { suffix: '_seconds', type: 'summary' },
  meter: { suffix: '_total', type: 'counter' },
  counter: { suffix: '_total', type: 'counter' },
  gauge: { suffix: '', type: 'gauge' },
};

function families(metric: MetricName, series: Figures[]): string[] {
  const { kind } = METRICS[metric];
  const help = METRICS_SCREENS[`metric.${metric}`];
  const family = (suffix: string, type: string, about: string, linesOf: typeof valueLines) => {
    const name = `valise_${metric.replaceAll('/', '_')}${suffix}`;
    const lines = series.flatMap((figures) => linesOf(name, figures));
    return lines.length > 0 ? [`# HELP ${name} ${about}.`, `# TYPE ${name} ${type}`, ...lines] : [];
  };
  return [
    ...family(FAMILIES[kind].suffix, FAMILIES[kind].type, help, valueLines),
    ...family('_rate', 'gauge', `${help}, in events a second`, rateLines),
  ];
}

/** By Prometheus's own conventions, which the node's text departs from: labels, seconds, `_total`. */
export function toPrometheus({ series }: Report): string {
  const byName = Map.groupBy(series, ({ name }) => name);
  return `${[...byName].flatMap(([name, group]) => families(name, group)).join('\n')}\n`;
}
