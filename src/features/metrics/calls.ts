import type { DiagnosticsCalls } from '../../worker/call-types/diagnostics.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { nodeCapabilities, preferNode, probeNode } from '../networks/health.ts';
import { forgetInflux, pushMetrics, saveInflux, switchMetrics } from './push.ts';
import { currentReport } from './recorder.ts';
import { readEntry } from './store.ts';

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
