export const ACTIVITY = {
  'activity.pending': 'Pending',
  'activity.confirmed': 'Confirmed',
  'activity.failed': 'Failed',
  'activity.refused': 'Not sent',
  'activity.abandoned': 'Given up',
  'activity.replaced': 'Replaced',
  'activity.expired': 'Expired',
  'activity.speedingUp': 'Speeding up',
  'activity.cancelling': 'Cancelling',
  'activity.cancelled': 'Cancelled',
  'activity.beingReplaced': 'Being replaced',
  'activity.explorer': 'Open in the explorer',
  'activity.fee': 'Fee {fee, amount}',
  'activity.stuck': 'The node will not take it: {reason}',
  'activity.notChecked': 'Not checked. {reason}',
  'activity.unexplained':
    'The node says that its place is taken, and cannot show by what. It may have been mined: look in an explorer before you send it again.',
  'activity.mayBeMined': 'It could still be mined. Your next transaction takes its place.',
  'activity.outbidTry': 'A slower try was replaced',
  'activity.lateTry': 'A faster try came too late',
  'activity.refusedTry': 'The node refused a replacement: {reason}',
  'activity.cancellation': 'The cancellation was mined',
  'activity.lateCancellation': 'The cancellation came too late',
  'activity.speedUp': 'Speed up',
  'activity.hurryCancel': 'Speed up the cancellation',
  'activity.cancel': 'Cancel',
  'activity.giveUp': 'Give up',
  'activity.giveUpMeans':
    'Valise stops sending it. That does not take it back: a node that has it can still mine it, until your next transaction on this network takes its place.',

  'job.resume': 'Resume',
  'job.stop': 'Stop',
  'job.details': 'Details',
  'job.waits': 'It waits, and goes on by itself. {reason}',
  'batch.running':
    'A batch from {site} is under way, with {left} of {all} transactions still to send.',
  'batch.paused':
    'A batch from {site} paused when the wallet locked, with {left} of {all} transactions not sent.',
  'failure.transaction': 'A transaction failed on {network}.',
  'failure.transactions': 'A transaction failed on {network}, and {count} more did.',
  'failure.run':
    'A payment run on {network} stopped by itself. {count, plural, # payment was|# payments were} not sent.',
  'failure.seeActivity': 'See activity',
  'failure.dismiss': 'Dismiss',
  'missed.notice':
    'The payment {id} of {amount} {currency} to {creditor} was marked as paid, but was never made: its transaction had paid another. Choose its file again to pay it.',
  'missed.pay': 'Pay a file',
} as const;
