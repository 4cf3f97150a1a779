export const ACCOUNTS_FEATURE = {
  'accounts.badNumber': 'Invalid account number: expected 0 to {most}.',

  'vault.confirmReset': 'Type “{word}” to confirm. Nothing was erased.',
  'accounts.noNetwork': 'Valise has no {family} network.',
  'accounts.onlyOne': 'This is the only account. Add another first, or reset Valise.',
  'accounts.erasesSecret': 'This erases a secret. Tick the box to confirm that you have a copy.',
  'accounts.addressChecksum':
    'This address has a wrong checksum, so a character is wrong. Copy it again.',
  'accounts.notAnAddress':
    'This is not an address of any network that Valise knows. Copy it again, whole.',
  'accounts.knownPhrase': 'This recovery phrase is already in Valise, as “{name}”.',
  'accounts.hiddenPhrase':
    'This recovery phrase is already in Valise, as “{name}”, which is hidden.',
  'accounts.knownKey': 'This key is already in Valise, as “{name}”.',
  'accounts.hiddenKey': 'This key is already in Valise, as “{name}”, which is hidden.',
  'accounts.knownAddress': 'This address is already in Valise, as “{name}”.',
  'accounts.hiddenAddress': 'This address is already in Valise, as “{name}”, which is hidden.',
  'secrets.empty': 'Enter a private key or a recovery phrase, or choose a keystore file.',
  'secrets.unreadable':
    'This is not a key that Valise can read: a character is wrong or missing, it is for another chain, or it is an address. Copy it again, whole.',
  'secrets.strayCharacter':
    'Character {place} of the key is not one of 0 to 9 or a to f. Check it.',
  'secrets.isAddress': 'This is an address, not a key. To follow it, use “Watch an address”.',
  'secrets.keyLength': 'A private key has {digits} hex digits. This has {count}.',
  'secrets.keyChecksum': 'This key has a wrong checksum, so a character is wrong. Copy it again.',
  'secrets.uncompressed':
    'This is an uncompressed WIF key. Its funds are at another address than the one Valise would use. Send them here from a wallet that takes such keys.',
  'keyFile.wrongKeyPassword': 'Wrong password for this key. Enter the one that it was saved with.',
  'keyFile.hasPassword': 'This key has a password. Enter the one that it was saved with.',
  'keyFile.otherAddress':
    'The key in this file does not match its address. Use another copy of it.',
  'keyFile.damagedKey': 'The key in this file is damaged. Use another copy of it.',
  'keyFile.damagedField':
    "This keystore's “{field}” is missing or damaged. Use another copy of the file.",
  'keyFile.wrongPassword': 'Wrong password for this file. Enter the one that it was saved with.',
  'keyFile.notJson': 'This keystore is cut short or is not valid JSON. Use another copy of it.',
  'keyFile.isList': 'This file holds a list. Save each keystore as a file of its own.',
  'keyFile.isBackup':
    'This is a Valise backup. It is restored at set-up, in a Valise with no wallet.',
  'keyFile.unknown':
    'This is not a keystore file. Choose a JSON keystore, a PEM file, or a file with a WIF or NEP-2 key.',
  'keyFile.unsupported':
    '{what} Export the private key from the wallet that made it, and import that.',
  'keyFile.version': 'This keystore is not of version 3.',
  'keyFile.scryptCosts':
    'This keystore costs too much: Valise allows scrypt 1 GiB, n × r × p of 2^24 and r × p of 1024.',
  'keyFile.pbkdf2Costs': 'This keystore costs too much: over 10,000,000 rounds of pbkdf2.',
  'keyFile.kdf': 'This keystore uses neither scrypt nor pbkdf2.',
  'keyFile.prf': "This keystore's pbkdf2 does not use hmac-sha256.",
  'keyFile.cipher': "This keystore's cipher is not aes-128-ctr.",
  'keyFile.severalNeoKeys':
    'This file holds {count} keys. Open it in an editor, and paste each key that starts with 6P, one at a time.',
  'keyFile.noNeoKey': 'This Neo wallet file holds no key. Choose another.',
  'keyFile.severalPemKeys':
    'This PEM holds {count} keys. Paste the one that you want, from its BEGIN line to its END line.',
  'keyFile.pemCutShort': 'This PEM is cut short. Use all of it, to its END line.',
  'keyFile.foreignPem': 'This PEM does not hold a MultiversX key.',
  'keyFile.validatorPem':
    "This is a validator's key, which holds no funds. Use the wallet's PEM file.",
} as const;
