export const SEND_SCREENS = {
  'send.allSent': '{balance}. All of it is sent.',
  'send.allSentLessFee': '{balance}. All of it is sent, less the fee.',
  'send.lastKnownBalance': 'Last known balance: {balance, amount}',
  'send.balance': 'Balance: {balance, amount}',
  'send.balanceUnreadable': 'The balance could not be read',
  'send.readingBalance': 'The balance is being read',
  'send.asset': 'Asset',
  'send.unknownToken': 'Unknown token',
  'send.amount': 'Amount',
  'send.sendAll': 'Send all',

  'send.name': 'Name',
  'send.address': 'Address',
  'send.accountsHint':
    'A payment file that names one of these pays this address. Put commas between several.',
  'send.cancel': 'Cancel',
  'send.save': 'Save',
  'send.confirmRemove': 'Press again to remove',
  'send.remove': 'Remove',
  'send.editContact': 'Edit contact',
  'send.newContact': 'New contact',
  'send.editNamed': 'Edit {name}',
  'send.edit': 'Edit',
  'send.addressBook': 'Address book',
  'send.addContact': 'Add a contact',
  'send.readingAddressBook': 'Reading the address book…',
  'send.noContacts': 'No contacts yet. Those that you add are offered when you send.',
  'send.showMore': 'Show more',

  'send.noAddress': '{account} has no address on {network}. Choose another account or network.',
  'send.findingAddress': "Finding this account's address on {network}…",
  'send.network': 'Network',

  'send.watchOnly': 'This account is watch-only. Valise cannot spend what it receives.',
  'send.notCopied': 'The browser would not copy it. Select the address and copy it by hand.',
  'send.forCoin': 'For {symbol} on {network}. Ask the sender to use that network.',
  'send.forCoinAndTokens':
    'For {symbol} and tokens on {network}. Ask the sender to use that network.',
  'send.qrCode': 'The address as a QR code',
  'send.receive': 'Receive',
  'send.copied': 'Copied',
  'send.copyAddress': 'Copy the address',

  'send.chooseSavedRecipient': 'Choose a saved recipient',
  'send.scan': 'Scan',

  'send.from': 'From {account}',
  'send.wasSent': 'What you last entered here was sent. You can find it under Activity.',
  'send.failed': 'The send failed: {reason}',
  'send.send': 'Send',
  'send.cannotSend':
    '{account} is watch-only: Valise has no key for it, so it cannot send. Choose another account, or import its key.',
  'send.to': 'To',
  'send.checking': 'Checking…',
  'send.note': 'Note (optional)',
  'send.noteIsPublic': 'Anyone can read it. Some exchanges need one to credit you.',
  'send.review': 'Review',

  'send.savedRecipientPrompt': 'Choose a saved recipient…',

  'send.accounts': 'IBAN or other account ids (optional)',

  'send.watchedAccount': '{name} (watch-only)',
  'send.contacts': 'Contacts',
  'send.yourAccounts': 'Your accounts',

  'send.notAName':
    'ENS does not allow this name: it has a barred character, or mixes letters that can pose as others. Check it, or ask for the address.',
} as const;
