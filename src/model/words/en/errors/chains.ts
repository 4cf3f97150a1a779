export const CHAINS_ERRORS = {
  'error.mvxShort': 'With its fee this takes {needed, amount}, and the account has {held, amount}.',
  'error.mvxShortAfterPending':
    'With its fee this takes {needed, amount}, and the account has {held, amount} after its pending transactions.',
  'error.quaiDeploymentWaits':
    'A deployment must be the next transaction of its account. Wait until earlier ones are mined, then ask again.',
  'error.dogecoinTooManyCoins':
    'This needs more coins than one transaction holds. Send it in parts.',
  'error.dogecoinShort':
    'The account can spend {held, amount}, which does not cover this and its fee. Coins that are tiny, not yet mined or in a pending transaction cannot be spent now.',
  'error.dogecoinRelayFee': 'Nodes pass this on only for a fee of {least, amount}.',
  'error.dogecoinCoinsTaken': 'A pending transaction of this account spends the same coins.',
  'error.mvxGuarded':
    'This account is guarded: each transaction needs a second signature from its guardian, which Valise cannot ask for. Send from the wallet that set the guardian.',
  'error.mvxAlreadyRun': 'The network has run the transaction already, so it cannot be replaced.',
  'error.mvxNoteLong': 'A note can have {most} bytes at most.',
  'error.mvxNoteIsCall':
    'Leave the note empty. To a contract, or to your own account, it would be run as a call.',
  'error.mvxNoteIsOrder': 'A note cannot start with {name}, which the network takes as an order.',
  'error.dogecoinNotReplaceable':
    "This transaction cannot be replaced: it is a site's own, or was sent by an older Valise.",
  'error.dogecoinHasChild':
    'A later send spends the change of this one, and would be undone with it. Speed up that one: miners take the two together.',
  'error.neoFault': 'The node expects this to fail (FAULT): {reason}.',
  'error.neoSignatureMissing':
    'It also needs the signature of {account}. Collect that with signTransaction first.',
  'error.neoSentAlready': 'It has been sent already.',
  'error.neoExpired': 'It expired with block {block}.',
  'error.neoUnderpaid': "The site's network fee is less than the network takes.",
  'error.neoShort':
    'With its fee this needs {needed, amount}, and the account holds {held, amount}.',
  'error.move.notAccepted': 'the recipient has not accepted this token, and must do so first',
  'error.move.cannotPay': 'the account holds too little STC to pay the fee',
  'error.move.tooLittle': 'a balance is too small for what this would take from it',
  'error.move.noWithdrawal': 'the account has given away its right to withdraw',
  'error.move.badKey': 'the authentication key is malformed',
  'error.move.noKeyChange': 'the account has given away its right to change its key',
  'error.move.state': 'its state does not allow this',
  'error.move.otherSender': 'another account must send this',
  'error.move.noRole': 'the account lacks a role',
  'error.move.noCapability': 'the account lacks a capability',
  'error.move.missing': 'something that it needs does not exist',
  'error.move.exists': 'something that it would create exists already',
  'error.move.badArgument': 'an argument is invalid',
  'error.move.limit': 'a limit was exceeded',
  'error.move.internal': 'it met an internal error',
  'error.move.retired': 'the function is retired',
  'error.move.noAccount': 'the account does not exist until it has received STC',
  'error.move.keyChanged':
    "the account's key has been changed to one that this wallet does not hold",
  'error.move.expiry': 'its expiry is past, or too far ahead',
  'error.move.outOfGas': 'it ran out of gas',
  'error.move.malformed': 'its function, code or arguments were not accepted',
  'error.move.retry': 'the node could not run it now',
  'error.move.script': 'the script',
  'error.move.aborted': '{place} stopped it with code {code}',
  'error.move.detailed': '{reason} ({details, list})',
  'error.move.status': 'its status is {status}',
  'error.move.brokeOff': '{place} broke off',
  'error.move.other': '{code}',
  'error.move.notPending': 'the transaction to replace is no longer pending',
  'error.move.willFail': 'The node expects this to fail: {reason}.',
  'error.neoNoTransfers':
    'This node keeps no list of transfers. Choose another under Settings, Networks.',
  'error.neoTransfersCut': 'The list of transfers was cut short.',
  'error.neoNoBalance': 'The node gave no balance. Try again, or use another node.',
  'error.neoNowPublic': 'The node of {network} now serves a public network.',
  'error.starcoinKeptChanging': 'The account kept changing during the check. Try again.',
  'error.starcoinNoType': 'An address alone names no Starcoin token.',
  'error.starcoinNoPublicKey': "The account's public key is not known.",
  'error.quaiMoreGas': 'It now needs more gas than was approved. Ask again.',
  'error.dogecoinUnproven':
    "The node's account of a coin does not match transaction {txid}. Nothing was signed. Use another node.",
  'error.dogecoinNoTokens': 'Dogecoin has no tokens.',
  'error.dogecoinTooManyTransfers': 'There are too many transfers to list.',
  'error.dogecoinCoinsGone':
    'Another transaction took the coins while this one waited. Nothing was signed. Send it again.',
  'error.mvxTooManyTransfers': 'There are too many transfers in one minute to list.',
  'error.noFamily': 'Valise has no chain family named {id}.',
} as const;
