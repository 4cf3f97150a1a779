export const ALLOWANCES_SCREENS = {
  'allowances.none': 'No allowance was found.',
  'allowances.noneSoFar':
    'The blocks that were searched hold no allowance. Older ones are not checked.',
  'allowances.notChecked': 'Not checked. There may be allowances that could not be read.',
  'allowances.noneListed':
    'No allowance was found for the tokens in your list. Others are not checked.',
  'allowances.spenderNotChecked': 'Whether the spender is a contract is not checked.',

  'allowances.fromRecords': "From this wallet's records alone.",
  'allowances.fromWholeChain': "From this wallet's records and the logs of the whole chain.",
  'allowances.fromBlocks': "From this wallet's records and the logs of blocks {from} to {to}.",
  'allowances.searching': 'Searching…',
  'allowances.searchStopped': 'The search stopped: {reason}',
  'allowances.notRevoked': 'It was not revoked: {reason}',
  'allowances.intro':
    'Who may take tokens from {account} without asking again. Revoking is a transaction, and costs a fee.',
  'allowances.olderMissing': 'Older allowances may be missing.',
  'allowances.listedOnly': 'This node searches only the tokens in your list.',
  'allowances.unread': '{count} more could not be read.',
  'allowances.permitsUnseen': 'A permit that you have signed shows only once it has been used.',
  'allowances.pending': 'A transaction is pending. The list changes once it is mined.',
  'allowances.notSearched': 'Nothing has been searched.',
  'allowances.checkAgain': 'Check again',
  'allowances.lookFurtherBack': 'Look further back',
  'allowances.allowances': 'Allowances',

  'allowances.until': 'Until {until}',
  'allowances.revokeNamed': 'Revoke {what}',
  'allowances.revoke': 'Revoke',
  'allowances.spender': 'Spender',
  'allowances.token': 'Token',
  'allowances.unlistedToken': 'Token, not in your list',
  'allowances.through': 'Through',
  'allowances.spenderIsAccount': "The spender is somebody's own account, not a contract.",
} as const;
