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
  'secrets.onlyPublic':
    'This is marked as a public key, an address or a hash, which anyone may know. Look for the private key.',
  'secrets.keyLength': 'A private key has {digits} hex digits. This has {count}.',
  'secrets.keyChecksum': 'This key has a wrong checksum, so a character is wrong. Copy it again.',
  'secrets.uncompressed':
    'This is an uncompressed WIF key. Its funds are at another address than the one Valise would use. Send them here from a wallet that takes such keys.',

  'keyFile.hasPassword': 'This key has a password. Enter the one that it was saved with.',
  'keyFile.otherAddress':
    'The key in this file does not match its address. Use another copy of it.',
  'keyFile.damagedKey': 'The key in this file is damaged. Use another copy of it.',
  'keyFile.damagedField':
    "This keystore's “{field}” is missing or damaged. Use another copy of the file.",
  'keyFile.notJson': 'This keystore is cut short or is not valid JSON. Use another copy of it.',
  'keyFile.isBackup':
    'This is a Valise backup. It is restored at set-up, in a Valise with no wallet.',
  'keyFile.unsupported':
    '{what} Export the private key from the wallet that made it, and import that.',
  'keyFile.scryptCosts':
    'This keystore costs too much: Valise allows scrypt 1 GiB, n × r × p of 2^24 and r × p of 1024.',
  'keyFile.pbkdf2Costs': 'This keystore costs too much: over 10,000,000 rounds of pbkdf2.',
  'keyFile.kdf': 'This keystore uses neither scrypt nor pbkdf2.',
  'keyFile.prf': "This keystore's pbkdf2 does not use hmac-sha256.",
  'keyFile.wrongPassword':
    'Wrong password for this file or key. Enter the one that it was saved with. If you did, this copy is damaged.',
  'keyFile.unknown':
    'Valise finds no key in this file. Choose a keystore, a wallet file, or a text file with a key or a phrase.',
  'keyFile.version': 'This keystore is of version {version}, which Valise does not know.',
  'keyFile.cipher': 'This keystore uses a cipher that Valise does not read.',
  'keyFile.foreignContents':
    'The password is right, but this file holds neither a key nor a phrase that Valise can use.',
  'keyFile.emptyVault':
    'The password is right, but this vault holds no phrase and no key: only accounts of devices.',
  'keyFile.bitcoinPaper':
    'The password is right, but this BIP-38 key is for a Bitcoin address. Valise has no Bitcoin accounts.',
  'keyFile.foreignPaper':
    'The password is right, but this BIP-38 key is for a chain that Valise does not have.',
  'keyFile.uncompressedPaper':
    'This is a BIP-38 paper wallet with an uncompressed key. Its funds are at another address than the one Valise would use. Send them here from a wallet that sweeps such keys.',
  'keyFile.isWalletDat':
    'This is a wallet.dat of Dogecoin Core or a wallet like it. Run dumpwallet in its console, and choose the file that it writes.',
  'keyFile.isDatabase':
    'This is a wallet database, such as a .db3 of Neo. Open it in the program that made it, and export its keys.',
  'keyFile.isDogecoinApp':
    'This looks like a wallet or backup of MultiDoge or Dogecoin Wallet for Android. Open it there, and send its funds here or export its keys with no password.',
  'keyFile.isDocument':
    'This is a document or an archive. Open it, and paste the key or phrase, or choose the key file from inside it.',
  'keyFile.isPicture': 'This is a picture. Type the key or phrase that it shows.',
  'keyFile.isEtherWallet':
    'This is a locked EtherWallet file, from before keystores. MetaMask imports it: do that, then show its private key there.',
  'keyFile.isPelagusVault':
    "This is Pelagus's own vault. Show the recovery phrase or export the key in Pelagus, and import that.",
  'keyFile.isValidator':
    "This is an Ethereum validator's keystore (EIP-2335). Its key signs blocks, and is no account.",
  'keyFile.isFirstMetaMask':
    "This is a LightWallet vault, as MetaMask kept in 2016. Import that wallet's recovery phrase.",
  'keyFile.isExtendedKey':
    'This is an extended key, the root of many accounts. Import the recovery phrase, or the keys one by one.',
  'keyFile.isSharedKey':
    "This is one part of a Starcoin multi-signature key, which Valise cannot sign with. Use Starcoin's console.",
  'keyFile.isBrowserStore':
    "This is a browser's storage file of MetaMask or a wallet like it. Paste only the vault from it: the part with “data”, “iv” and “salt”.",
  'keyFile.isSettings':
    'This file holds the settings or logs of MetaMask or a wallet like it, and no key. Show the recovery phrase there, and import that.',
  'keyFile.noNeoKey': 'This Neo wallet file holds no key. Choose another.',
  'keyFile.pemCutShort': 'This PEM is cut short. Use all of it, to its END line.',
  'keyFile.foreignPem': 'This PEM does not hold a MultiversX key.',
  'keyFile.validatorPem':
    "This is a validator's key, which holds no funds. Use the wallet's PEM file.",

  'import.phraseInFile': 'Recovery phrase {number} of the file',
  'import.keyInFile': 'Imported key {number}',
  'import.lineInFile': 'Line {line}',
} as const;
