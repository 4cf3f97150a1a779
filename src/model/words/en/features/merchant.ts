export const MERCHANT_FEATURE = {
  'merchant.unknownAction': 'Invalid action: it is of an unknown kind.',
  'merchant.unknownChain': 'Invalid chain: Valise cannot pay on {chain}.',
  'merchant.accountNotChosen': 'Invalid account: you did not choose {address} for this payment.',
  'merchant.unknownMethod': 'Invalid method: Valise does not pay with {method}.',

  'merchant.quoting': '{refusal} It says: “{detail}”',
  'merchant.advising': '{cause} {advice}',
  'merchant.askNewLink': 'Ask the merchant for a new link.',
  'merchant.checkLink': 'Check the link, or ask the merchant for a new one.',
  'merchant.chooseAgain': 'Start over, and choose again.',
  'merchant.askOtherWay': 'Ask the merchant how else to pay.',
  'merchant.doNotPayAgain':
    'Your signature or transfer has gone out, so do not pay again before you have asked the merchant.',
  'merchant.badRequest': 'The gateway did not accept the request.',
  'merchant.unknownAppId':
    'The gateway does not know the app id. Check it under Settings, WalletConnect Pay.',
  'merchant.forbiddenAppId':
    'The app id has no right to use this gateway. Check it under Settings, WalletConnect Pay.',
  'merchant.unknownKey':
    'The gateway does not know the API key. Check it under Settings, WalletConnect Pay.',
  'merchant.forbiddenKey':
    'The API key has no right to use this gateway. Check it under Settings, WalletConnect Pay.',
  'merchant.unknownPayment': 'The gateway knows no such payment.',
  'merchant.offerOver': 'The offer for this way of paying has run out.',
  'merchant.expired': 'This payment has expired.',
  'merchant.accountRefused': 'The gateway refused the account or its signature.',
  'merchant.legalRefusal': 'The gateway refuses this payment for legal reasons.',
  'merchant.mayHaveIt':
    'The gateway may have this payment already, and has yet to say. Do not pay again: Valise keeps asking.',
  'merchant.throttled': 'The gateway is getting too many requests. Wait a moment.',
  'merchant.fault': 'The gateway has a fault (HTTP {status}). Try again in a moment.',
  'merchant.status':
    'The gateway answered HTTP {status}. Check its URL under Settings, WalletConnect Pay.',
  'merchant.needsAppId':
    'Paying needs an app id or an API key. Enter one under Settings, WalletConnect Pay.',
  'merchant.unreachable': 'The gateway at {host} cannot be reached. Check the connection.',
  'merchant.unreadable': "Valise cannot read the gateway's answer. {reason} Try again later.",

  'merchant.dropped': 'This payment was dropped. Open its link again.',
  'merchant.movedOn': 'This payment has moved on. Nothing more was signed.',
  'merchant.notWaiting': 'This payment no longer waits for you.',
  'merchant.partlyPaid':
    'The offer ran out after a part was sent. Nothing more was signed. Show the merchant your transfer.',
  'merchant.earlierWentOut':
    'Your earlier transfer for this link went out after all. Nothing more was signed. Find it under Activity, and show the merchant.',
  'merchant.inOtherTab': 'This payment is being reviewed in another tab. Close that first.',

  'merchant.formField': 'form address',
  'merchant.unnamed': 'Unnamed merchant',
  'merchant.notCount': 'expected a whole number up to {most}',
  'merchant.unknownStatus': 'Invalid status: it is none that Valise knows.',
  'merchant.badAmount': 'Invalid amount: expected digits.',
  'merchant.noForm': 'It needs your details, and the gateway gives no form for them.',

  'merchant.transactionFailed': 'The transaction failed on its chain.',
  'merchant.transactionRefused': 'The node refused the transaction.',
  'merchant.transactionGivenUp': 'You gave the transaction up.',
  'merchant.transactionReplaced':
    'The transaction was cancelled or replaced. Look under Activity before you try again.',
  'merchant.transactionExpired': 'The transaction expired.',

  'merchant.gatewayField': 'gateway URL',
  'merchant.gatewayHasQuery': 'Invalid gateway URL: it must hold no ? or #.',
  'merchant.badKey': 'Invalid API key: it holds a space or a character that no key has.',
  'merchant.keyStays':
    'The stored API key is for another gateway, and is not sent to this one. Enter a key, or remove it.',
  'merchant.keyUnreadable':
    'The stored API key cannot be read. Enter it again under Settings, WalletConnect Pay.',
  'merchant.badAppId': 'Invalid app id: expected up to 128 letters, digits and dashes.',

  'merchant.notLink': 'This is no payment link. Copy or scan it again.',
  'merchant.noAccount': 'Choose at least one account.',
  'merchant.notOffered': 'It is for an account or a network that you did not offer.',
  'merchant.stepCount':
    'The gateway must ask for 1 to {most} signatures. Choose another way to pay.',
  'merchant.willNotSign':
    'Valise will not sign what the gateway asks for. {reason} Choose another way to pay.',
} as const;
