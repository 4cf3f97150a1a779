export const BACKUP_FEATURE = {
  'backup.refused': 'This backup holds something that Valise refuses. Nothing was restored.',
  'backup.refusedBecause':
    'This backup holds something that Valise refuses. Nothing was restored. {reason}',
  'backup.notStored': 'The backup could not be stored. Check the disk space, or use another copy.',

  'backup.isKeystore': 'This is a keystore, not a backup. Create a wallet first, then import it.',
  'backup.notBackup':
    'This is not a Valise backup. Choose the file that “Back up everything” saved.',
  'backup.tooLarge': 'This file is too large to be a backup.',
  'backup.refusedCosts':
    'This backup asks for password costs that Valise refuses. Use another copy.',
  'backup.tooMuch': 'There is too much for one backup. Clear some activity, and try again.',

  'backup.tooManyDecimals': 'too many decimals',
  'backup.notInteger': 'expected an integer',
  'backup.badWords': 'its words cannot be read',
  'backup.badOrigin': 'Invalid site: it is not a web origin.',
  'backup.badTime': 'Invalid time: expected a number.',
  'backup.badIban': 'Invalid contact: its IBAN is not one.',
  'backup.badState': 'Invalid payment: its state is unknown.',
  'backup.badHost': 'Invalid site: it is not a host.',

  'backup.foreignAddress': 'Invalid account: its address does not belong to it.',
  'backup.noAddress': 'Invalid account: it has no address.',
} as const;
