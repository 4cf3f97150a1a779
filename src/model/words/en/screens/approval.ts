export const APPROVAL_SCREENS = {
  'approval.changeFee': 'Change the fee',
  'approval.checking': 'Asking the node for the fee and the outcome…',
  'approval.acknowledge':
    'I have read {count, plural, the danger|all # dangers}, and want to go on',
  'approval.reject': 'Reject',
  'approval.account': 'Account',
  'approval.fee': 'Fee',
  'approval.feeUpTo': 'Up to {most}',
  'approval.feeOfEach': 'Given with each transaction',
  'approval.feeChecking': 'Checking…',
  'approval.feeUnknown': 'Not known',
  'approval.noFee': 'None to sign',
  'approval.limitUnsettled':
    'What you typed under Lower the amount is not in use yet. Use it, or empty the field.',

  'approval.own.payment': 'Review your payment',
  'approval.own.payments': 'Review your {count, plural, payment|# payments}',
  'approval.own.registry': 'Review your payment registry',
  'approval.own.cancellation': 'Review your cancellation',
  'approval.own.speedUp': 'Review your speed-up',
  'approval.own.signature': 'Review your signature',
  'approval.own.transaction': 'Review your transaction',

  'approval.noRequests': 'No requests are waiting',
  'approval.failed': 'The request failed',
  'approval.earlierFailed': 'An earlier request from {asker} failed.',
  'approval.askerTold': '{asker} has been told that it failed.',
  'approval.nothingSigned': 'Nothing was signed. {asker} has been told.',

  'approval.youSend': 'You send',
  'approval.safeSends': 'The Safe sends',
  'approval.safeReceives': 'The Safe receives',
  'approval.youReceive': 'You receive',
  'approval.moreChanges': 'Show {count} more: {leaving} out, {arriving} in',

  'approval.connectIntro':
    'It will see the accounts that you pick, and can ask you to sign. Nothing moves without your approval.',
  'approval.network': 'Network',

  'approval.slow': 'Slow',
  'approval.normal': 'Normal',
  'approval.fast': 'Fast',
  'approval.custom': 'Custom',
  'approval.speed': 'Speed',
  'approval.yourOwnFigures': 'Your own figures',
  'approval.useThisFee': 'Use this fee',
  'approval.checkingFee': 'Checking at this fee…',

  'approval.peerClaim': 'Over WalletConnect. Its name and its address, {url}, are its own claim.',
  'approval.noUrl': 'which it does not give',
  'approval.valise': 'Valise',
  'approval.inFrame': 'It asks from a frame inside {embedder}.',

  'approval.review': 'Review',

  'approval.limitOfOne': 'Transaction {number}: at most ({symbol})',
  'approval.limit': 'At most ({symbol})',
  'approval.useThisAmount': 'Use this amount',
  'approval.checkingAmount': 'Checking with this amount…',

  'approval.queue': '1 of {count}',
  'approval.askedTooOften': 'Asked too often?',
  'approval.silenceSite': 'Silence site',
  'approval.rejectAll': 'Reject all',

  'approval.decryptedMessage': 'The decrypted message',
  'approval.readFirst': 'Read it myself first',

  'approval.moreCharacters': 'Show {count} more {count, plural, character|characters}',
  'approval.moreRows': 'Show {count} more',
  'approval.lowerAmount': 'Lower the amount',
  'approval.rawData': 'Raw data',
} as const;
