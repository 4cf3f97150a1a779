// Everything that Valise can record about itself.

export const METRICS = {
  requests: { kind: 'timer', help: 'Requests from dApps that reached the worker' },
  'requests/failed': { kind: 'meter', help: 'Requests that ended in an error or a rejection' },
  'requests/unsupported': { kind: 'meter', help: 'Requests for a method that Valise lacks' },
  'node/calls': { kind: 'timer', help: 'Calls to a network, with any fail-over between its URLs' },
  'node/unanswered': { kind: 'meter', help: 'Calls that no URL of the network answered' },
  approvals: { kind: 'meter', help: 'Approvals that ended' },
  'approvals/waiting': { kind: 'gauge', help: 'Approvals that wait now' },
  transactions: { kind: 'meter', help: 'Transactions that reached a status' },
  'transactions/mining': { kind: 'timer', help: 'Time from signing until seen in a block' },
  'transactions/pending': { kind: 'gauge', help: 'Transactions that are pending now' },
  'worker/starts': { kind: 'counter', help: 'Starts of the background worker' },
  'metrics/dropped': { kind: 'counter', help: 'Events left out for want of room' },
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
