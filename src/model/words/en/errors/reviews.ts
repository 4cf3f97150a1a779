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
} as const;
