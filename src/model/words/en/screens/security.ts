export const SECURITY_SCREENS = {
  'security.backupFile': 'Backup file',
  'security.backupPassword': 'The password that Valise had when it was made',
  'security.chooseBackupFile': 'Choose the backup file.',
  'security.backupTooMuch': 'There is too much for one backup. Clear some activity, and try again.',
  'security.backupTooLarge': 'This file is too large to be a backup. Choose another.',
  'security.enterBackupPassword': "Enter the backup's password.",

  'security.merged': 'The ledger gained {count} {count, plural, payment|payments}, and lost none.',
  'security.nothingMerged': 'The ledger already had every payment in that backup.',
  'security.mergeBackupPayments': "Merge a backup's payments",
  'security.merge': 'Merge',
  'security.mergeIntro':
    "Adds the payments in a backup's ledger to this wallet's, so that none of them can be paid again here. Keys, settings and everything else stay as they are.",
  'security.backupSaved':
    'Look for {file} in your downloads, and keep a copy away from this computer.',
  'security.backUpEverything': 'Back up everything',
  'security.saveBackup': 'Save the backup',
  'security.backupIntro':
    'One encrypted file holds your phrases, keys, names, networks, tokens, sites, activity, payment ledger and settings. Restore it when you set up Valise in Chrome or Firefox.',
  'security.backupWarning':
    'The file is useless without the password that you have now: if you forget that, nobody can open it. A later change of password does not change the file. Anyone with both has your funds.',
  'security.openMerge': "Merge another backup's payments into this wallet",

  'security.currentPassword': 'Current password',
  'security.passwordChanged':
    'The password is changed. Backups that you saved before still open with the old one.',
  'security.changePassword': 'Change the password',

  'security.passwordForFile': 'A password for the file',
  'security.noKeystoreForm':
    'No wallet reads this kind of key from a keystore. Show the key instead.',
  'security.keystoreSaved':
    "Look for {file} in your downloads. It opens with the file's password alone.",
  'security.saveKeystoreFile': 'Save a keystore file',
  'security.saveFile': 'Save the file',
  'security.keystoreIntro': 'The file holds one key of {account}, under a password of its own.',

  'security.holds':
    'This wallet holds {phrases, plural, # recovery phrase|# recovery phrases} and {keys, plural, # imported key|# imported keys}.',
  'security.resetValise': 'Reset Valise',
  'security.resetIntro':
    "Nobody can recover a forgotten password. A reset erases Valise's data in this browser, so that you can import your recovery phrase and choose a new one.",
  'security.resetWarning':
    'This cannot be undone. Funds whose phrase or key you have nowhere else are lost for good. {holds}',
  'security.losses': 'Your recovery phrase will not bring back',
  'security.losesKeys': 'Imported keys and keystores, and the funds that they hold',
  'security.losesPhrases': 'Your other recovery phrases, and any BIP-39 passphrase',
  'security.losesNames': 'Account names, watch-only addresses and custom paths',
  'security.losesRecords':
    'Contacts, added networks and tokens, connected sites, activity and settings',
  'security.losesLedger': 'The ledger that keeps a payment file from being paid twice',
  'security.backupHasAll':
    'A backup file has all of these, but needs the password it was made with.',
  'security.typeToConfirm': 'Type “{word}” to confirm',
  'security.eraseEverything': 'Erase everything',

  'security.phraseWarning':
    'Anyone who sees this phrase can take all that it holds. No honest site or support team ever asks for it.',
  'security.showPhrase': 'Show the phrase',
  'security.keyWarning':
    'Anyone who sees this key can take all that it holds. No honest site or support team ever asks for it.',
  'security.showKey': 'Show the key',
  'security.hide': 'Hide',
  'security.checking': 'Checking…',

  'security.keyOf': 'The {family} key of {account}.',
  'security.keyFormat': 'Other wallets take this as a {format} key.',
  'security.exportKey': 'Export a key',
  'security.saveAsKeystore': 'Save it as a keystore file',
  'security.keystoreHint': 'Encrypted, for geth, MetaMask and others',

  'security.passphrase': 'Its passphrase, without which the words open other accounts',
  'security.hasNoPhrase': 'This account does not come from a recovery phrase.',

  'security.securityAndBackup': 'Security and backup',
  'security.backupHint': 'One encrypted file, for Chrome or Firefox',
  'security.showSecret': 'Show a secret',
  'security.phraseOf': 'The phrase of {account}',
  'security.oneKey': 'A private key',
  'security.keyHint': "In each account's details",
  'security.resetHint': 'Erase it from this browser',

  'security.backToWallet': 'Back to the wallet',
  'security.encrypting': 'Encrypting…',
} as const;
