export const HISTORY_SCREENS = {
  'history.none': 'Nothing has been sent or received here yet.',
  'history.loading': 'Loading…',
  'history.scope': '{account} on {network}',
  'history.unreadable': 'Activity cannot be read. Restart the browser.',
  'history.exportAsCsv': 'Export as CSV',
  'history.clearHistory': 'Clear history',
  'history.clearConsequence':
    'Valise forgets what {account} sent and received, on every network. Pending transactions and running batches stay. The chains keep their own record.',
  'history.activity': 'Activity',

  'history.noBlockSearched': 'No block has been searched since history was cleared.',
  'history.coinAndTokens': 'The coin and your tokens',
  'history.coinOnly': 'Transfers of the coin',
  'history.tokensOnly': 'Your tokens',
  'history.searchedToDate': '{what} were looked for back to {date}.',
  'history.searchedToStart': '{what} were looked for back to the first block.',
  'history.searchedBlocksToDate':
    '{what} were looked for in blocks {from} to {to}, back to {date}.',
  'history.searchedBlocks': '{what} were looked for in blocks {from} to {to}.',
  'history.notSearched':
    'Nothing has been searched. Received transfers are found for the tokens that you add.',
  'history.coinNotListed': 'The node cannot list transfers of the coin itself.',
  'history.searching': 'Searching…',
  'history.received': 'Received',
  'history.receivedTransfers': 'Received transfers',
  'history.searchStopped': 'The search stopped: {reason}',
  'history.checkForNew': 'Check for new',
  'history.lookFurtherBack': 'Look further back',

  'history.valise': 'Valise',
  'history.batchRunning': 'Batch under way',
  'history.batchDone': 'Batch complete',
  'history.batchStopped': 'Batch stopped',
  'history.noSuchBatch': 'No such batch',
  'history.stepWaits': 'Waiting for its turn',
  'history.notSent': 'Not sent',

  'history.askedBy': 'Asked for by {asker}, on {network}.',
  'received.notChecked': 'Nothing has been sent from here. What was received is not checked.',
} as const;
