export const NETWORKS_ERRORS = {
  'networks.requestWaits': 'A request on this network is waiting. Approve or reject it first.',
  'networks.batchRuns': 'A batch on this network is under way. Let it finish, or stop it.',
  'networks.transactionPending':
    'A transaction on this network is pending. Wait for it, or cancel it in Activity.',
} as const;
