import type { Report } from './catalog.ts';
import { forgetInflux, pushMetrics, saveInflux, switchMetrics } from './push.ts';
import { currentReport } from './recorder.ts';
import { readEntry } from './store.ts';
import type { InfluxTarget, PushResult } from './target.ts';

export interface MetricsState {
  /** Absent while metrics are off. */
  report?: Report;
  /** Credentials never go back to a screen. */
  influx?: { target: InfluxTarget; hasCredentials: boolean; lastPush?: PushResult };
}

export const METRICS_CALLS = {
  async metricsState(): Promise<MetricsState> {
    const [report, stored] = await Promise.all([currentReport(), readEntry('influx')]);
    if (!stored) return { report };
    const { target, credentials, lastPush } = stored;
    return { report, influx: { target, hasCredentials: Boolean(credentials), lastPush } };
  },
  switchMetrics: ({ isOn }: { isOn: boolean }) => switchMetrics(isOn),
  saveInflux,
  forgetInflux,
  pushMetrics,
};
