export const SETUP_SCREENS = {
  'setup.back': 'Back',
  'setup.writePhrase': 'Write down your recovery phrase',
  'setup.lengthOfPhrase': 'Length of the phrase',
  'setup.wroteThem': 'I wrote them down',
  'setup.wrongWord': 'Word {place} is not right. Check your paper, or go back to see the phrase.',
  'setup.checkTitle': 'Check what you wrote',
  'setup.checkIntro': 'Type these three words from your paper.',
  'setup.word': 'Word {place}',
  'setup.continue': 'Continue',
  'setup.choosePassword': 'Choose a password',
  'setup.createWallet': 'Create wallet',

  'setup.importRecoveryPhrase': 'Import a recovery phrase',
  'setup.import': 'Import',
  'setup.phrase': 'Recovery phrase, 12 to 24 words',
  'setup.onlyKey': 'Only a key or a keystore? Create a new wallet, then import it.',

  'setup.newPassword': 'New password, to unlock Valise in this browser',
  'setup.encrypting': 'Encrypting…',

  'setup.passwordKept': 'It becomes the password in this browser too.',
  'setup.restoreBackup': 'Restore a backup',
  'setup.ownFileOnly':
    'Restore only a file that you made yourself: whoever made it has the keys in it.',
  'setup.restore': 'Restore',
  'setup.restoring': 'Restoring…',

  'setup.welcomeToValise': 'Welcome to Valise',
  'setup.intro':
    'One wallet for many chains. Your keys stay in this browser, encrypted, and Valise has no server to tell anything to.',
  'setup.createNewWallet': 'Create a new wallet',
  'setup.restoreValiseBackup': 'Restore a Valise backup',

  'setup.phraseWarning':
    'These words are the only way back to your funds, and anyone who has them can take everything. Write them on paper, in order.',
  'setup.wordCount': '{count, plural, # word|# words}',
} as const;
