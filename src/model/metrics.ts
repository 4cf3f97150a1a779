// Everything that Valise can record about itself.

export const METRICS = {
  requests: { kind: 'timer' },
  'requests/failed': { kind: 'meter' },
  'requests/unsupported': { kind: 'meter' },
  'node/calls': { kind: 'timer' },
  'node/unanswered': { kind: 'meter' },
  approvals: { kind: 'meter' },
  'approvals/waiting': { kind: 'gauge' },
  transactions: { kind: 'meter' },
  'transactions/mining': { kind: 'timer' },
  'transactions/pending': { kind: 'gauge' },
  'worker/starts': { kind: 'counter' },
  'metrics/dropped': { kind: 'counter' },
} as const;

export type MetricName = keyof typeof METRICS;

export const LABEL_NAMES = ['method', 'network', 'kind', 'verdict', 'status'] as const;

/** Each value is a word from one of our own tables, and never text that a site or a node chose. */
export type Labels = { [Name in (typeof LABEL_NAMES)[number]]?: string };

export interface MetricEvent {
  name: MetricName;
  labels?: Labels;
  /** For a timer. */
  ms?: number;
}
