export const NODES = {
  'allowances.none': 'No allowance was found.',
  'allowances.noneSoFar':
    'The blocks that were searched hold no allowance. Older ones are not checked.',
  'allowances.notChecked': 'Not checked. There may be allowances that could not be read.',
  'allowances.noneListed':
    'No allowance was found for the tokens in your list. Others are not checked.',
  'allowances.spenderNotChecked': 'Whether the spender is a contract is not checked.',
  'balances.notChecked': 'Token balances are not checked.',
  'balances.lockedNotChecked': 'What is locked or staked is not checked.',
  'received.notChecked': 'Nothing has been sent from here. What was received is not checked.',
  'notChecked.list': 'Not checked.',
  'notChecked.again': 'Try again',
} as const;
