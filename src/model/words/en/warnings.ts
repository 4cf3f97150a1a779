// What the policy says of the facts that all families share.
export const WARNINGS = {
  'warning.steepFee':
    "The fee could be {fee, amount}, {times} times the network's usual {usual, amount}.",
  'warning.ruinousFee':
    "The fee could be {fee, amount}, {times} times the network's usual {usual, amount}. What is overpaid does not come back.",
  'warning.looksLike.account':
    'The recipient looks like your account {name}, but is not. That one is {genuine}.',
  'warning.looksLike.contact':
    'The recipient looks like your contact {name}, but is not. That one is {genuine}.',
  'warning.notTheCoin': "A token here calls itself {name}, but it is not the network's coin.",
  'warning.notTheToken': 'A token here calls itself {name}, but it is not the {name} in your list.',
  'warning.spenderIsAccount':
    "{spender} could take your {token}. It is somebody's own account, not a contract. Real apps do not ask for this.",
  'warning.spenderUnchecked':
    "The node did not say whether the spender of your {token}, {spender}, is a contract. If it is somebody's own account, this is most likely theft.",
  'warning.wholeCollection':
    'This lets {spender} take every item of the collection ({token}), also those that you get later.',
  'warning.unlimited':
    'This lets {spender} take all of this token ({token}) that you hold, now and later.',
  'warning.tokens': 'tokens',
  'warning.outputToOther': 'The {token} goes to {address}, not to you.',
  'warning.outputToOwn': 'The {token} goes to your account {name}, not to the one that pays.',
  'warning.drain':
    'This empties the Safe, or nearly: {amount, amount} of its {held, amount} leaves, for nothing in return.',
  'warning.needlessFee': 'The fee could be {fee, amount}, where the network asks for none.',
  'warning.laterFails':
    'Transaction {number} fails in the preview, which covers only those before it: {reason}.',
  'warning.wouldFail': 'The node expects this to fail: {reason}.',
  'warning.willFail': 'The node expects this to fail: {reason}. A failure still costs its fee.',
  'warning.short': 'The account can spend {held, amount}, which does not cover this and its fee.',
  'warning.mayBeShort': 'The account holds {held, amount}, which may not cover this and its fee.',
  'warning.sharesCoins':
    'It spends the coins of a pending transaction. Only one of the two can be mined.',
  'warning.replaces':
    'This replaces your pending transaction with nonce {nonce}, unless that one is mined first.',
  'warning.retry':
    'This looks like a transaction that was reported as not sent. It takes the same place, so only one of the two can be mined.',
  'warning.mayReturn':
    'An earlier try of this payment has lost its place, but that is not final yet, so both could still be mined. To be sure, wait until Activity shows it as final.',
  'warning.wentOut':
    'The same payment, of {at, time}, was reported as not sent but has gone out after all. This would pay it a second time.',
  'warning.ofTransaction': 'Transaction {number}: {text}',
  'warning.zeroAddress':
    'This is the zero address. Nobody holds its key, so what it gets is lost for good.',
  'warning.tokenContract':
    "This is the token's own contract, not a person's address. Tokens sent to it are almost always lost for good.",
  'warning.paysContract':
    'This address is a contract, not a person. One that does not expect a plain transfer refuses it, or keeps it for good.',
  'warning.firstTimes':
    'You have not paid {count} of these {of} addresses before. Check each against its source.',
  'warning.firstTime': 'You have not paid this address before. Check it against its source.',
  'warning.looksLike.payee':
    'The recipient looks like an address that you have paid, but is not. That one is {genuine}.',
  'warning.imitation':
    "This site's name imitates {model}, which you have connected. It is another site.",
  'warning.plainHttp':
    'This site is on plain http:, so anyone between you and it could have changed this request.',
  'warning.hiddenText':
    'This holds characters that hide or reorder text. They are written out here, each as ⟨U+…⟩.',
  'warning.ofPayment': 'Payment {id}, to {to}: {text}',
} as const;
