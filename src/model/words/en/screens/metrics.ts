/** What each metric counts. An export has these in English, as its help texts. */
export const METRICS_SCREENS = {
  'metric.requests': 'Requests from dApps that reached the worker',
  'metric.requests/failed': 'Requests that ended in an error or a rejection',
  'metric.requests/unsupported': 'Requests for a method that Valise lacks',
  'metric.node/calls': 'Calls to a network, with any fail-over between its URLs',
  'metric.node/unanswered': 'Calls that no URL of the network answered',
  'metric.approvals': 'Approvals that ended',
  'metric.approvals/waiting': 'Approvals that wait now',
  'metric.transactions': 'Transactions that reached a status',
  'metric.transactions/mining': 'Time from signing until seen in a block',
  'metric.transactions/pending': 'Transactions that are pending now',
  'metric.worker/starts': 'Starts of the background worker',
  'metric.metrics/dropped': 'Events left out for want of room',
} as const;
