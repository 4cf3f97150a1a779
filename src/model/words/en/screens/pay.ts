export const PAY_SCREENS = {
  'pay.needsAddresses':
    'To list the ways to pay, the gateway at {host} needs to see the addresses that you pick. Nothing is signed yet.',
  'pay.showWays': 'Show the ways to pay',
  'pay.askingGateway': 'Asking the gateway…',

  'pay.openUntil': 'Open until {until}.',
  'pay.checkFirst':
    'It had your signature or transaction, so check your balance and ask the merchant before you pay again.',
  'pay.newLink': 'Nothing was paid from this wallet. Ask the merchant for a new link.',
  'pay.whatMerchantAsks': 'What the merchant asks',
  'pay.asGiven': 'Name and price as the gateway gives them.',
  'pay.source': '{account} on {network}',
  'pay.paid': 'Paid',
  'pay.paidText': 'The gateway says that the merchant has the payment.',
  'pay.alreadyPaid': 'Already paid',
  'pay.paidBefore': 'This link has been paid before. There is nothing to sign.',
  'pay.paymentFailed': 'The payment failed',
  'pay.failedText': 'The gateway could not complete it. {advice}',
  'pay.paymentExpired': 'The payment expired',
  'pay.expiredText': 'The gateway says that its time ran out. {advice}',
  'pay.paymentWasCancelled': 'The payment was cancelled',
  'pay.cancelledText': 'The gateway says that it was called off. {advice}',
  'pay.beingPaid': 'Being paid',
  'pay.processingText': 'The gateway is working on a payment of this link. Do not pay again.',

  'pay.formRefusedBecause':
    'The form was not accepted. Open it again, or choose another way to pay. It says: “{reason}”',
  'pay.formRefused': 'The form was not accepted. Open it again, or choose another way to pay.',
  'pay.blocked': 'The browser blocked the window. Allow pop-ups for Valise, and try again.',
  'pay.formIntro':
    'The gateway wants to know who pays. Its form is at {host}, and what you enter goes straight there. Never give it your password or recovery phrase.',
  'pay.yourDetails': 'Your details',
  'pay.formOpener': "The form's opener",
  'pay.openFormAgain': 'Open the form again',
  'pay.openForm': 'Open the form',
  'pay.filledIn': 'I have filled it in',

  'pay.renewed': 'The offer ran out, so these are new. Their amounts may have changed.',
  'pay.renewing': 'The offer ran out. Asking the gateway for a new one…',
  'pay.asksWho': 'Asks who you are',
  'pay.noOptions':
    'These accounts hold nothing that this merchant takes. Go back and pick others, or add funds.',
  'pay.back': 'Back',
  'pay.payWith': 'Pay with',
  'pay.continue': 'Continue',

  'pay.needsAppId':
    'The gateway behind this link serves only wallets that have an app id or an API key.',
  'pay.payMerchant': 'Pay a merchant',

  'pay.inOtherTab': 'This payment is being reviewed in another tab. Go on there, or close it.',
  'pay.done': 'Done',
  'pay.stopWaiting': 'Stop waiting',
  'pay.startOver': 'Start over',
  'pay.review': 'Review',
  'pay.reviewNextStep': 'Review the next step',
  'pay.tryAgain': 'Try again',
  'pay.cannotRecall':
    'This cannot be called back, and Valise will not pay this link a second time.',
  'pay.mayLeave': 'You can leave: it goes on without this page.',

  'pay.appId': 'App id',
  'pay.appIdHint':
    'Get one at dashboard.walletconnect.com. If this is empty, the WalletConnect project id is used.',
  'pay.apiKey': 'API key (optional)',
  'pay.apiKeyHint':
    'If you were given one, it is sent in place of the app id. It is stored encrypted.',
  'pay.keyKept':
    'A key is stored, and is sent in place of the app id. Leave this empty to keep it.',
  'pay.removeKey': 'Remove the key',
  'pay.gatewayUrl': 'Gateway URL',
  'pay.gatewayHint': 'If this is empty: {url}',
  'pay.save': 'Save',
  'pay.walletconnectPay': 'WalletConnect Pay',
  'pay.settingsIntro':
    "Valise asks this gateway about a merchant's link, and only when you open one.",

  'pay.allowPermit2': 'Allow Permit2',
  'pay.sign': 'Sign',
  'pay.send': 'Send',
  'pay.sent': 'Sent',
  'pay.notSigned': 'Not signed',
  'pay.awaitingBlock': 'Waiting for the transaction to be mined…',
  'pay.completing': 'The gateway is completing the payment…',
  'pay.handingOver': 'Handing the payment to the gateway…',
  'pay.youChose': 'You chose',
  'pay.from': 'From',
  'pay.gatewayTransaction': "The gateway's transaction",
  'pay.payment': 'The payment',

  'pay.unfinishedPayment': 'The payment of {price} to {merchant} is not finished.',
  'pay.resume': 'Resume',
} as const;
