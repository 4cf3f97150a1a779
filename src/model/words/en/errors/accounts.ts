export const ACCOUNTS_ERRORS = {
  'keys.watchOnly': 'This account is watch-only. Valise has no key for it.',
  'keys.notASigner': 'This account is not among the signers.',
  'keys.falseSignature':
    "The signature is not this account's, or is for something else. It was not used.",
  'keys.cannotDecrypt': "This account's signer cannot decrypt messages.",
  'keys.undecryptable': 'The message could not be decrypted.',
} as const;
