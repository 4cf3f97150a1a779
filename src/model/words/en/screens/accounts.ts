export const ACCOUNTS_SCREENS = {
  'accounts.accountLacksAddress': 'This account has no usable {family} address.',
  'accounts.keyLacksAddress': 'This key has no usable {family} address.',
  'accounts.name': 'Name',
  'accounts.saveName': 'Save the name',
  'accounts.exportKey': 'Export key',
  'accounts.otherSpellings': 'Other spellings',
  'accounts.addresses': 'Addresses · {source}',
  'accounts.readingAddresses': 'Reading the addresses…',
  'accounts.showInLists': 'Show in lists',
  'accounts.hide': 'Hide',
  'accounts.openRemove': 'Remove…',

  'accounts.fileTooLarge': 'This file is too large to be a key file. Choose another.',
  'accounts.import': 'Import',
  'accounts.takeFileOut': 'Take the file out',
  'accounts.importing': 'Importing…',

  'accounts.noAddressOn': 'No address on {network}',
  'accounts.detailsOf': 'Details of {account}',
  'accounts.showMoreLeft': 'Show more ({count} left)',
  'accounts.accounts': 'Accounts',
  'accounts.watch': 'Watch',
  'accounts.addAccountFrom': 'Add account from {phrase}',
  'accounts.pathOfNew': 'Path for “Add account”',
  'accounts.phrasePath': "{path} (the phrase's own)",
  'accounts.addAccount': 'Add account',
  'accounts.importedKeys': 'Imported keys',
  'accounts.watchOnly': 'Watch-only',
  'accounts.hiddenAccounts': 'Hidden accounts ({count})',
  'accounts.findUsedAccounts': 'Find used accounts',

  'accounts.coinType60': 'MetaMask, XDCPay, Samurai and most others',
  'accounts.coinType550': 'XDC web wallet (coin type 550)',
  'accounts.coinType486': 'ATON (coin type 486)',
  'accounts.coinType206': 'ATON for Android before March 2020 (206)',
  'accounts.useNoPassphrase': 'Use no passphrase',
  'accounts.phraseHasPassphrase': 'The phrase has a passphrase',
  'accounts.bip39Passphrase': 'BIP-39 passphrase',

  'accounts.erasesKey':
    "This erases Valise's last copy of its private key. Without a copy of your own, all that the private key holds is lost for good.",
  'accounts.haveKey': 'I have a copy of the private key, or no longer need it',
  'accounts.erasesPhrase':
    "This erases Valise's last copy of {phrase}, as this is its only account. Without a copy of your own, all that the phrase holds is lost for good.",
  'accounts.havePhrase': 'I have a copy of {phrase}, or no longer need it',
  'accounts.leaves':
    '{account} leaves Valise, and every site that is connected to it loses it. Its funds stay where they are.',
  'accounts.removeAccount': 'Remove an account',

  'accounts.placeFound': '{line}, account {number}',
  'accounts.balanceOn': '{balance} {symbol} on {network}',
  'accounts.nothingYet': 'Nothing yet.',
  'accounts.inValise': 'In Valise',
  'accounts.addTickedAccounts': 'Add the ticked accounts',
  'accounts.scanAgain': 'Scan again',

  'accounts.lookingAt': 'Looking at {line}, account {number}…',
  'accounts.lookingAtResults': 'Looking at the results…',
  'accounts.scanIsFinished': 'The scan is finished.',
  'accounts.scanStoppedEarly': 'The scan stopped early.',
  'accounts.stop': 'Stop',
  'accounts.scanning': 'Scanning',
  'accounts.phrase': 'Phrase',
  'accounts.networksToAsk': 'Networks to ask ({count})',
  'accounts.startScan': 'Start the scan',

  'accounts.recoveryPhrase': 'Recovery phrase {number}',
  'accounts.importedKey': 'Imported key',

  'accounts.watchAddress': 'Watch an address',
  'accounts.address': 'Address',

  'accounts.showPhrase': 'Show its recovery phrase',

  'accounts.oneAtATime': 'Import one at a time: empty this field, or take the file out.',
  'accounts.secret': 'Recovery phrase or private key',
  'accounts.secretHint': 'A key may be hex, WIF, PEM, or one that starts with 6P.',
  'accounts.file': 'Or a keystore, a wallet file or a text file',
  'accounts.filePassword': 'Password of the file or 6P key',
  'accounts.pickSecrets': 'This holds {count} keys or phrases. Tick those to import.',
  'accounts.tickSecret': 'Tick at least one to import.',
  'accounts.keyNumber': 'Key {number}',
  'accounts.importTicked': 'Import the ticked ones',
  'accounts.imported': 'Imported',

  'accounts.notOpenedOn': 'Not yet opened on {network}',
  'accounts.allHidden': 'Its accounts are hidden.',
  'accounts.scanHint': "Look for a phrase's accounts from other wallets",

  'accounts.hardwareNotice':
    "Hardware wallets are not supported yet. Never type a hardware wallet's phrase here or anywhere on a computer: that ends its protection.",
  'accounts.pelagusNotice':
    'Coming from Pelagus? Valise shows QUAI, but Qi funds are not shown. Keep Pelagus for those.',
  'accounts.phraseOrigin': 'The wallet that the phrase comes from',
  'accounts.passphraseHint':
    "This is not your old wallet's password. Spaces and capitals count, and a wrong one opens other, empty accounts.",

  'accounts.removesWatched': 'Valise has no key for it. You can watch it again at any time.',
  'accounts.phraseStays': '{phrase} stays in Valise, so you can add or find the account again.',
  'accounts.hasPending':
    'This account has {count, plural, # pending or not yet final transaction|# pending or not yet final transactions}, on {networks, list}. Removing it cancels nothing, and you can no longer speed up or cancel from here. It is safer to wait.',
  'accounts.remove': 'Remove',

  'accounts.silentNodes':
    'No answer from {networks, list}. Accounts that were used only there may be missing. Scan again later.',
  'accounts.noneAnswered': 'Nothing could be checked, as no node answered.',
  'accounts.noneSoFar': 'Nothing was found in the part that could be checked.',
  'accounts.noneFound': 'No used account was found.',

  'accounts.tickNetwork': 'Tick at least one network to ask.',
  'accounts.nothingToScan': 'There is no recovery phrase to scan. Import one first.',
  'accounts.scanIntro':
    'Valise looks on each known path for accounts that hold coin or have sent something, until it has seen {gap} unused ones in a row. The nodes that it asks see those addresses.',
  'accounts.ownPath': 'A path of your own (optional)',
  'accounts.ownPathHint': "Write i for the account's number, as in m/44'/60'/i'/0/0.",

  'accounts.watchIntro':
    'See what an address holds, with no key. Valise signs nothing for it, and never offers it to a site.',
  'accounts.watchHint': "In any network's spelling, such as 0x…, xdc…, lat1… or stc1…",

  'accounts.account': 'Account',
  'accounts.notInValise': 'This account is not in Valise. Go back to choose another.',
} as const;
