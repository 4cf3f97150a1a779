export const REVIEWS_ERRORS = {
  'error.feeFloor.network': 'Enter at least {least, amount}: the network takes no less.',
  'error.feeFloor.miners': 'Enter at least {least, amount}: miners take no less.',
  'error.feeFloor.replacement':
    'Enter at least {least, amount}: a replacement must outbid the pending transaction.',
  'error.feeFloor.gas': 'Enter at least {least, amount}: with less it would run out of gas.',
  'error.feeCeiling': 'Enter at most {most, amount}.',
  'error.speedGone': 'That speed is no longer offered. Choose another.',
  'error.feeTakesAll': 'A fee of up to {fee, amount} would leave nothing to send.',
  'error.feeKeptRising': 'The fee kept rising during the check. Try again.',
  'error.tipAboveCap': 'The tip is above the fee cap. Lower the one or raise the other.',
  'error.unpayable':
    'The account holds {held, amount}, and this needs {needed, amount} with the most that its fee can be.',
  'error.reverts': 'The node expects this to fail: {reason}.',
  'review.noReason': 'no reason was given',
  'error.siteMoved': 'The site moved to another network while this request waited. Ask again.',
  'error.notChecked': 'The transaction was not checked.',
  'error.addedMeanwhile':
    'This network was added with another node while the request waited. Ask again.',
  'error.nothingToChange': 'This request has nothing to change.',
  'error.decidedFirst': 'The request was decided before it was changed.',
  'error.noAllowanceToChange': 'This request has no allowance to change.',
  'error.aboveAsked': 'Enter no more than the site asked for.',
  'error.nothingToShow': 'There is nothing to show.',
  'error.requestChanged': 'The request has changed. Read it again before you approve.',
  'error.unacknowledged': 'Acknowledge the danger before you approve.',
  'error.reviewInterrupted':
    'The review was interrupted. Look under Activity before you send again.',
  'error.noLongerConnected': 'The account is no longer connected to this site.',
  'badge.waiting': '{waiting} waiting for you',
  'badge.failed': '{failed} failed to send',
} as const;
