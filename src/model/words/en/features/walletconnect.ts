export const WALLETCONNECT_FEATURE = {
  'peer.chainNotGranted': 'The session does not include {chain}.',
  'peer.methodNotGranted': 'The session does not include {method}.',
  'peer.cannotUpdate': 'Only the wallet changes a session.',

  'peer.peersOnly': 'Only a peer can ask for this.',

  'peer.relayLocked': 'Unlock Valise to reach the relay.',

  'peer.unusableKey': 'Invalid proposer.publicKey: no key can be agreed with it.',

  'peer.unreadable': 'A message came that Valise could not decrypt or read, and was ignored.',
  'peer.messageRefused': 'The dApp refused a message: {reason}',

  'peer.noLink': 'Paste the link that the site shows with its WalletConnect code.',
  'peer.notLink': 'This is not a WalletConnect link. One starts with wc:',
  'peer.version1':
    'This link is for WalletConnect version 1, which was shut down in 2023: the site is out of date. Try its browser wallet or MetaMask button instead.',
  'peer.damagedLink': 'This link is cut short or damaged. Copy the whole link from the site again.',
  'peer.otherVersion': 'This link is for a WalletConnect version other than 2.',
  'peer.shortKey':
    'This link is cut short: its key is not whole. Copy the whole link from the site again.',
  'peer.unknownRelay':
    'This link is cut short, or names a relay that Valise cannot use. Copy the whole link from the site again.',
  'peer.shortExpiry':
    'This link is cut short: its expiry is not whole. Copy the whole link from the site again.',
  'peer.linkExpired': 'This link has expired. Ask the site for a new one.',

  'peer.needsProjectId': 'WalletConnect needs a project id. Get one at {source}.',
  'peer.linkUsed': 'This link has been used. Ask the site for a new one.',

  'peer.unnamed': 'Unnamed dApp',
  'peer.lacksChains': 'The dApp needs chains that Valise does not have: {listed}.',
  'peer.lacksMethods': 'The dApp needs methods that Valise does not have: {listed}.',
  'peer.lacksEvents': 'The dApp needs events that Valise does not have: {listed}.',
  'peer.andMore': '{first} and more',
  'peer.tooManyItems': 'it has over {most} items',
  'peer.foreignChain': 'A chain under {namespace} is not one of its.',
  'peer.badKey': 'Invalid proposer.publicKey: expected 32 bytes in hex.',
  'peer.noChain': 'The dApp names no chain to connect on.',

  'peer.goodbyeWaits':
    'A dApp has not been told yet that its connection has ended. Valise keeps trying. {reason}',
  'peer.relayUnreachable':
    'The WalletConnect relay cannot be reached. Check the connection, and the relay URL in Settings.',
  'peer.projectIdRefused':
    "The WalletConnect relay refused the project id. Check it in Settings, and check this computer's clock.",
  'peer.relayRefused': 'The WalletConnect relay refused: {reason}',

  'peer.noReason': 'no reason given',
  'peer.badId': 'Invalid id: expected a number.',

  'peer.cannotSign': 'Invalid choice: that account cannot sign.',
  'peer.noAccountOn': 'No picked account is on {network}.',
  'peer.noUsableAccount': 'Invalid choice: no usable account was picked.',

  'peer.badProjectId': 'A project id has only letters and digits. Copy it again.',
  'peer.badRelayUrl': 'Enter a wss: URL, or a ws: URL on this computer.',

  'peer.proposalExpired': 'The proposal has expired.',

  'peer.unknownMethod': 'Unsupported wc_ method.',
} as const;
