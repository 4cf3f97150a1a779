import { forgetInflux, pushMetrics, saveInflux, switchMetrics } from '../../metrics/push.ts';
import { currentReport } from '../../metrics/recorder.ts';
import { readEntry } from '../../metrics/store.ts';
import { nodeCapabilities, preferNode, probeNode } from '../../networks/health.ts';
import type { DiagnosticsCalls } from '../../transport/calls/diagnostics.ts';
import type { HandlersOf } from './handlers-of.ts';

export const DIAGNOSTICS_HANDLERS: HandlersOf<DiagnosticsCalls> = {
  probeNode: ({ networkId, url }) => probeNode(networkId, url),
  nodeCapabilities: ({ networkId, url }) => nodeCapabilities(networkId, url),
  preferNode: ({ networkId, url }) => preferNode(networkId, url),

  async metricsState() {
    const [report, stored] = await Promise.all([currentReport(), readEntry('influx')]);
    if (!stored) return { report };
    const { target, credentials, lastPush } = stored;
    return { report, influx: { target, hasCredentials: Boolean(credentials), lastPush } };
  },
  switchMetrics: ({ isOn }) => switchMetrics(isOn),
  saveInflux,
  forgetInflux,
  pushMetrics,
};
