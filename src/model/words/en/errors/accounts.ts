export const ACCOUNTS_ERRORS = {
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
  'vault.notSetUp': 'Valise has not been set up yet.',
  'vault.exists': 'Valise is already set up. Reload this page to open it.',
  'vault.unreadable':
    'Neither copy of the vault can be read. Restart the browser. If that does not help, reset Valise, then restore a backup or import your recovery phrase.',
  'vault.notSaved': 'The vault could not be saved. Free some disk space and try again.',
  'vault.passwordNotSaved':
    'The change could not be saved. Keep both passwords, free some disk space and try again.',
  'secrets.damagedBackup': 'This backup is damaged or cut short. Use another copy of it.',
  'secrets.newerBackup': 'A newer Valise made this backup. Update Valise to restore it.',
  'secrets.wrongBackupPassword':
    'Wrong password. Enter the one that Valise had when the backup was made.',
  'secrets.outOfRange':
    'No wallet can have made this key: it is out of range. Check where it came from.',
  'keyFile.wrongKeyPassword': 'Wrong password for this key. Enter the one that it was saved with.',
  'keyFile.hasPassword': 'This key has a password. Enter the one that it was saved with.',
} as const;
