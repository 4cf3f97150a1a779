import type { Report } from '../../features/metrics/catalog.ts';
import type { InfluxForm, InfluxTarget, PushResult } from '../../features/metrics/target.ts';
import type { Probe } from '../../features/networks/health.ts';
import type { Capability } from '../../model/capability.ts';

interface NodeUrl {
  networkId: string;
  url: string;
}

export interface MetricsState {
  /** Absent while metrics are off. */
  report?: Report;
  /** Credentials never go back to a screen. */
  influx?: { target: InfluxTarget; hasCredentials: boolean; lastPush?: PushResult };
}

export interface DiagnosticsCalls {
  probeNode(input: NodeUrl): Probe;
  nodeCapabilities(input: NodeUrl): Capability[];
  preferNode(input: NodeUrl): void;

  metricsState(): MetricsState;
  switchMetrics(input: { isOn: boolean }): void;
  saveInflux(input: InfluxForm): void;
  forgetInflux(): void;
  pushMetrics(): void;
}
