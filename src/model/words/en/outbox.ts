/** Records hold these keys, so they are part of a stored format: never rename or remove one. */
export const OUTBOX = {
  'outbox.chainRestarted': 'The chain was started again before this was mined.',
  'job.stoppedByYou': 'You stopped it.',
  'batch.stepFailed': 'Step {step} did not succeed.',
  'batch.stepNotSent': 'Step {step} was not sent: {reason}',
  'batch.disconnected': 'Its site was disconnected, so the rest was not sent.',
  'batch.fromBackup': 'It came from a backup, so the rest was not sent.',
  'run.refused': 'The node refused it: {reason}',
  'ledger.unexplained':
    'Its nonce is used, and the node cannot say by what. An archive node can: choose one in Settings.',
  'ledger.givenUp': 'You gave it up.',
  'ledger.replaced': 'It was cancelled, or another transaction took its place.',
  'ledger.reverted': 'It was mined, and reverted.',
  'ledger.movedNothing': 'It was mined, but moved nothing.',
  'ledger.chainRestarted': 'The chain was started again before it was final.',
  'ledger.missed': 'It was marked as paid, but its transaction paid another payment.',
} as const;
