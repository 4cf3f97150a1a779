export const SEND_FORM_FEATURE = {
  'sendForm.watchOnly': 'A watch-only account has no key, so it cannot send.',
  'sendForm.noAddress': 'This account has no address on {network}.',
  'sendForm.unknownToken': 'This token is not in the wallet. Choose another.',
  'sendForm.zero': 'Enter an amount above zero.',
  'sendForm.holdsNone': 'The account holds no {symbol} to send.',
  'sendForm.holdsLess': 'The account holds only {balance}. Enter less.',
  'sendForm.restUnknown':
    'A transaction of this account is pending, so what will be left is not known. Wait for it, or enter an amount.',

  'sendForm.otherSpelling':
    'This address is written for {home}, not for {network}. Change the network, or ask for an address on {network}.',
  'sendForm.copyAgain': '{reason} Copy it again from its source.',
  'sendForm.noNames': 'Valise looks up no names on {network}. Enter the address.',

  'sendForm.empty': 'Enter an address.',
} as const;
