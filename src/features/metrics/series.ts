// The arithmetic of go-metrics, on plain data that can be stored and that needs no ticking clock.
import { type Labels, METRICS, type MetricEvent, type MetricName } from '../../model/metrics.ts';
import { type Figures, PERCENTILES, RATE_MINUTES, seriesId } from './catalog.ts';

const TICK_MS = 5000;
/** A timer's percentiles are of its latest durations. */
export const SAMPLE_SIZE = 256;
/** Our tables bound the names already. This bounds them across releases too. */
export const MAX_SERIES = 500;

interface Series {
  name: MetricName;
  labels: Labels;
  count: number;
  tickedAt: number;
  /** Events since `tickedAt`, which the rates do not hold yet. */
  uncounted: number;
  /** Absent before the first tick. */
  rates?: number[];
  sumMs: number;
  sample: number[];
}

export interface Recording {
  since: number;
  series: Map<string, Series>;
}

/** Does all the ticks that are due at once, however long the worker has slept. */
function catchUp(series: Series, now: number): void {
  // The clock was set back.
  if (now < series.tickedAt) series.tickedAt = now;
  const ticks = Math.floor((now - series.tickedAt) / TICK_MS);
  if (ticks === 0) return;
  const instant = series.uncounted / (TICK_MS / 1000);
  series.rates = RATE_MINUTES.map((minutes, at) => {
    const kept = Math.exp(-TICK_MS / (minutes * 60_000));
    const afterFirst = instant + ((series.rates?.[at] ?? instant) - instant) * kept;
    return afterFirst * kept ** (ticks - 1);
  });
  series.uncounted = 0;
  series.tickedAt += ticks * TICK_MS;
}

/** A series counts as having been there, idle, since recording began. */
function seriesFor({ since, series }: Recording, name: MetricName, labels: Labels): Series {
  const id = seriesId(name, labels);
  const known = series.get(id);
  if (known) return known;
  if (series.size >= MAX_SERIES && name !== 'metrics/dropped')
    return seriesFor({ since, series }, 'metrics/dropped', {});
  const fresh = { name, labels, count: 0, tickedAt: since, uncounted: 0, sumMs: 0, sample: [] };
  series.set(id, fresh);
  return fresh;
}

export function add(recording: Recording, event: MetricEvent, now: number): void {
  const series = seriesFor(recording, event.name, event.labels ?? {});
  catchUp(series, now);
  if (METRICS[series.name].kind === 'timer') {
    const ms = Math.max(0, event.ms ?? 0);
    series.sample[series.count % SAMPLE_SIZE] = ms;
    series.sumMs += ms;
  }
  series.count++;
  series.uncounted++;
}

/** Interpolates at rank p (n + 1), as go-metrics does. */
function percentile(sorted: number[], percent: number): number {
  const rank = Math.min(Math.max((percent * (sorted.length + 1)) / 100, 1), sorted.length);
  const [lower = 0, upper = lower] = sorted.slice(Math.floor(rank) - 1);
  return lower + (rank % 1) * (upper - lower);
}

export function figuresOf(recording: Recording, now: number): Figures[] {
  const seconds = Math.max(1, (now - recording.since) / 1000);
  return [...recording.series.values()].map((series) => {
    const { name, labels, count, sumMs, sample } = series;
    const figures: Figures = { name, labels, value: count };
    if (METRICS[name].kind === 'counter') return figures;
    catchUp(series, now);
    figures.rates = { mean: count / seconds, recent: series.rates ?? RATE_MINUTES.map(() => 0) };
    if (METRICS[name].kind !== 'timer') return figures;
    const sorted = sample.toSorted((a, b) => a - b);
    const percentilesMs = PERCENTILES.map((percent) => percentile(sorted, percent));
    return { ...figures, durations: { sumMs, percentilesMs } };
  });
}
