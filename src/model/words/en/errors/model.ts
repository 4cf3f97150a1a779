export const MODEL_ERRORS = {
  'read.object': 'expected an object',
  'read.array': 'expected an array',
  'read.string': 'expected a string',
  'read.length': 'expected 1 to {most} characters',
  'read.bytes': 'expected 0x and an even number of hex digits',
  'read.quantity': 'expected a hex quantity such as 0x1a',
  'read.bits': 'it does not fit in {bits} bits',
  'read.json': 'it is not valid JSON',
  'read.count': 'expected a whole number',

  'path.badStep': "“{step}” is not a step of a path. Write one such as m/44'/60'/i'/0/0.",
  'path.twoPlaces': "Write i once, where the account's number goes.",
  'path.tooLong': 'A path has at most {most} steps.',

  'amount.ambiguous': 'Does {text} mean {large} or {small}? Type one of those.',
  'amount.notNumber': 'Enter a number, such as {example}.',
  'amount.notWhole': 'Enter a whole number: {symbol} has no decimals.',
  'amount.tooPrecise':
    'Use at most {decimals, plural, # decimal|# decimals}: {symbol} has no more.',

  'read.url': 'it is not a URL',
  'read.secureUrl': 'it must be https:, or http: on this computer',
  'read.urlCredentials': 'it must hold no user name or password',

  'networks.unknown': 'Valise does not know the network {id}.',

  'accounts.defaultName': 'Account {number}',

  'read.host': 'expected a name such as app.example.org',

  'session.ended': 'The WalletConnect session has ended.',
  'session.noNamespace': 'The session has no such namespace.',

  'node.malformed': 'The node gave a malformed answer to {method}.',

  'node.noReason': 'The node gave no reason.',

  'error.noProvider': 'The request names no known provider or method.',

  'error.noCall': 'There is no such call.',

  'read.phrase': 'it is not a recovery phrase',
  'read.noAccount': 'it has no account',
  'read.idTwice': 'an id is used twice',
  'read.recordKey': 'its record key is damaged',
} as const;
