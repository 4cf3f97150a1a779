// What a recording is read out as.
import type { Labels, MetricName } from '../../model/metrics.ts';

export const RATE_MINUTES = [1, 5, 15] as const;
export const PERCENTILES = [5, 20, 50, 80, 95] as const;

/** One series, as it stands. Rates are in events a second. */
export interface Figures {
  name: MetricName;
  labels: Labels;
  /** A count, or a gauge's value. */
  value: number;
  /** Of a meter or a timer. `recent` has one for each of `RATE_MINUTES`. */
  rates?: { mean: number; recent: number[] };
  /** Of a timer. `percentilesMs` has one for each of `PERCENTILES`. */
  durations?: { sumMs: number; percentilesMs: number[] };
}

export interface Report {
  /** When recording was switched on. */
  since: number;
  at: number;
  series: Figures[];
}

/** `requests/eth_call`, as a node would name it. */
export function seriesId(name: MetricName, labels: Labels): string {
  return [name, ...Object.values(labels)].join('/');
}
