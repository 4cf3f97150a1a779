export const SHARED_SCREENS = {
  'ui.close': 'Close',
  'ui.askerWaits': '{asker} is waiting for your answer.',

  'ui.interrupted': 'Valise was interrupted. Try again.',

  'ui.accounts': 'Accounts',
  'ui.addressOnConnect': 'Its address is worked out when you connect.',
  'ui.noSigner': 'No account can sign on this network. Add or import one in Valise.',
  'ui.showMoreLeft': 'Show more ({count} left)',

  'ui.lastKnownBalance': 'This is the last known balance. {reason}',
  'ui.balance': 'Balance',
  'ui.lockedFunds': 'Funds that cannot be sent',

  'ui.keep': 'Keep',

  'ui.fileUnreadable': 'The file could not be read. Choose it again.',
  'ui.fileEmpty': 'This file is empty. Choose another.',
  'ui.changedElsewhere':
    'What you changed here has also been changed elsewhere since, so nothing was saved. Save again to replace it, or leave this page to keep it.',
  'ui.back': 'Back',

  'ui.network': 'Network',
  'ui.networks': 'Networks',
  'ui.testNetworks': 'Test networks',

  'ui.showMore': 'Show more',

  'ui.unavailable': 'Unavailable',

  'ui.findingAddress': 'Finding the address…',
  'ui.noAddressYet': 'No address here yet.',

  'ui.passwordTooShort': 'At least {least} characters.',
  'ui.passwordWeak': 'Weak. A few unrelated words would be far stronger.',
  'ui.passwordFair': 'Fair. Longer is stronger.',
  'ui.passwordStrong': 'Strong.',
  'ui.newPassword': 'New password',
  'ui.samePasswordAgain': 'The same password again',

  'ui.yourValisePassword': 'Your Valise password',

  'ui.welcomeToValise': 'Welcome to Valise',
  'ui.setUpIntro': 'Create a wallet, or import one with its recovery phrase.',
  'ui.setUpValise': 'Set up Valise',
  'ui.valiseCannotOpen': 'Valise cannot open',
  'ui.resetValise': 'Reset Valise',

  'ui.notFound': 'Not found',
  'ui.noSuchNetwork': 'Valise has no network {network}. Add it in Settings.',
  'ui.noSuchPage': 'Valise has no such page.',

  'ui.enterYourPassword': 'Enter your password.',
  'ui.unlockValise': 'Unlock Valise',
  'ui.password': 'Password',
  'ui.unlocking': 'Unlocking…',
  'ui.unlock': 'Unlock',
  'ui.checkingPassword': 'Checking the password',
  'ui.forgotPassword': 'Forgot the password?',

  'balances.coinNotChecked': 'The balance is not checked.',
  'balances.notChecked': 'Token balances are not checked.',
  'balances.lockedNotChecked': 'What is locked or staked is not checked.',
  'notChecked.list': 'Not checked.',
  'notChecked.again': 'Try again',

  'job.resume': 'Resume',
  'job.stop': 'Stop',
  'job.details': 'Details',
  'job.waits': 'It waits, and goes on by itself. {reason}',
} as const;
