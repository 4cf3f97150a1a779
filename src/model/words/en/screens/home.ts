export const HOME_SCREENS = {
  'home.accountLacksAddress':
    'This account has no usable address on {network}. Choose another account or network.',
  'home.keyLacksAddress':
    'This key has no usable address on {network}. Choose another account or network.',
  'home.copied': 'Copied',
  'home.copyAddress': 'Copy the address',
  'home.findingAddress': "Finding this account's address on {network}…",
  'home.offerScan': "Find this phrase's other used accounts",
  'home.dismissOffer': 'Dismiss the offer to find accounts',
  'home.dismiss': 'Dismiss',
  'home.account': 'Account',
  'home.addAccount': 'Add an account',
  'home.allAccounts': 'All accounts',
  'home.watchOnly': 'Watch-only: Valise has no key for it, and cannot send.',

  'home.valise': 'Valise',

  'home.noActivity': 'Nothing has been sent from here on this network yet.',
  'home.loading': 'Loading…',
  'home.activity': 'Activity',
  'home.allActivity': 'All activity',
  'home.activityUnreadable': 'Activity cannot be read. Restart the browser.',

  'home.noTokens': 'No tokens here yet.',
  'home.tokens': 'Tokens',
  'home.assetCount': 'All {count} {count, plural, asset|assets}',
  'home.allAssets': 'All assets',
  'home.addToken': 'Add a token',

  'home.storageFailing':
    "The browser's database cannot be read. Your keys are safe in their spare copy, but nothing can be signed. Restart the browser.",
  'home.settings': 'Settings',
  'home.lock': 'Lock',

  'home.actions': 'Send, receive or connect',
  'home.send': 'Send',
  'home.receive': 'Receive',
  'home.connect': 'Connect',

  'home.allSites': 'All sites',
  'home.connectedOn': 'Connected on {networks}',
  'home.siteHas': 'It uses {accounts}',
  'home.useAccountHere': 'Use this account here',
  'home.delegatedTo':
    'This account is delegated (EIP-7702) to the contract of {name}, which can move all that it holds here.',
  'home.delegatedToUnknown':
    'This account is delegated (EIP-7702) to a contract that can move all that it holds here. If you did not set this up, someone else may have your key.',
  'home.removeDelegation': 'Remove the delegation',
  'home.notConnected': 'Not connected',
  'home.disconnect': 'Disconnect',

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
