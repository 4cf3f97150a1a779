export const ACCOUNTS_ERRORS = {
  'vault.notSetUp': 'Valise has not been set up yet.',
  'vault.exists': 'Valise is already set up. Reload this page to open it.',
  'vault.unreadable':
    'Neither copy of the vault can be read. Restart the browser. If that does not help, reset Valise, then restore a backup or import your recovery phrase.',
  'vault.notSaved': 'The vault could not be saved. Free some disk space and try again.',
  'vault.passwordNotSaved':
    'The change could not be saved. Keep both passwords, free some disk space and try again.',
  'vault.newer': 'A newer Valise made this vault. Update Valise to open it.',
  'vault.refusedCosts': 'The vault asks for password costs that Valise refuses.',
  'vault.wrongPassword': 'Wrong password. Try again.',
  'vault.damagedRecord': 'A stored record is damaged, and does not decrypt.',
  'vault.locked': 'Valise is locked. Enter your password.',

  'password.notProcessed': 'The password could not be processed. Close some tabs and try again.',
  'password.empty': 'Enter your password.',
  'password.tooShort': 'The password needs at least {least} characters.',
  'password.differs': 'The two passwords differ. Type them again.',

  'keys.watchOnly': 'This account is watch-only. Valise has no key for it.',
  'keys.notASigner': 'This account is not among the signers.',
  'keys.falseSignature':
    "The signature is not this account's, or is for something else. It was not used.",
  'keys.cannotDecrypt': "This account's signer cannot decrypt messages.",
  'keys.undecryptable': 'The message could not be decrypted.',
  'keys.noAccount': 'The vault has no such account.',
  'keys.noPhrase': 'The vault has no such recovery phrase.',
  'keys.noKey': 'This account has no {family} key.',
  'keys.otherAddress': 'The key does not match the address. Nothing was signed.',

  'accounts.noPhrase': 'There is no recovery phrase to add an account from. Import one.',
  'accounts.noAddress': 'This account has no {family} address.',
  'accounts.nameLength': 'A name has 1 to {most} characters.',
  'accounts.nameTaken': 'Another account has this name. Choose a different one.',
  'accounts.removed': 'This account has been removed.',
  'accounts.onlyShown': 'This is the only account that is shown. Show or add another one first.',

  'phrase.isKey': 'This is a private key. A recovery phrase is 12 to 24 words.',
  'phrase.unknownWord': 'Word {place}, “{word}”, is not a recovery word. Check its spelling.',
  'phrase.wrongLength': 'A recovery phrase has 12, 15, 18, 21 or 24 words. This has {count}.',
  'phrase.tooLong': 'This is too long to find a phrase in. Paste only the phrase or the key.',
  'phrase.unclearNumbers':
    'The numbers in this note do not give each word one place. Number every word once, or write the words in order with no numbers.',
  'phrase.unclearColumns':
    'These words may be meant across the rows or down the columns, and each way is another wallet. Write them on one line in their order, or number them.',
  'phrase.severalLines':
    'One line of this is a whole phrase by itself. Keep only the phrase that you want, on one line.',
  'phrase.hasPassphrase':
    'This note has a passphrase too, which opens other accounts. Take that line out, and enter it under “The phrase has a passphrase”.',
  'phrase.wrongChecksum':
    'These words do not make a valid phrase. Check each word, and their order.',

  'secrets.damagedBackup': 'This backup is damaged or cut short. Use another copy of it.',
  'secrets.newerBackup': 'A newer Valise made this backup. Update Valise to restore it.',
  'secrets.wrongBackupPassword':
    'Wrong password. Enter the one that Valise had when the backup was made.',
  'secrets.outOfRange':
    'No wallet can have made this key: it is out of range. Check where it came from.',
} as const;
