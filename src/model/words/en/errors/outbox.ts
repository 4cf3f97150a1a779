export const OUTBOX_ERRORS = {
  'outbox.nonceTaken': 'Another transaction took nonce {nonce} while this one waited. Ask again.',
  'outbox.nonceUsed':
    'nonce too low: a transaction with nonce {nonce} has been mined. Nothing was signed.',
  'outbox.rivalMined':
    'The transaction that this one was to replace has been mined. Nothing more was sent.',
  'outbox.sameBytes':
    'This would be the very same transaction as an earlier one, so the node is probably behind. Nothing was sent. Try again in a moment.',
  'outbox.wentOutAfterAll':
    'The earlier try, which the node had refused, went out after all. Nothing more was sent. Look under Activity.',
  'outbox.earlierTry':
    'An earlier try of this payment could still be mined, and another transaction stands in the way of taking its place. Nothing was sent. Settle that one under Activity, and try again.',
  'outbox.givenUp': 'The request was given up before its signature came. Nothing was sent.',
  'outbox.notPending': 'This transaction is no longer pending.',
  'outbox.cannotReplace': 'A transaction on {network} cannot be replaced.',
  'outbox.outbid': 'A later transaction is replacing this one. Speed up or cancel that one.',
  'outbox.deploymentBehind':
    'Another transaction of this account has nonce {nonce}, and a deployment must not replace it. Wait until it is mined, and deploy again.',
  'run.overtaken': 'Another run has just sent one of its payments.',
  'run.nonceHeld': "A refused payment holds nonce {nonce}. Send the account's earlier ones first.",
  'run.earlierTry': 'An earlier try of the next payment could still be mined.',
} as const;
