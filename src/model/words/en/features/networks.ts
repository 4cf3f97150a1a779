export const NETWORKS_FEATURE = {
  'networks.servesOtherChain': 'Invalid node URL: it serves chain {served}, not {wanted}.',
  'networks.chainTaken': 'Invalid chain id: {network} has it already. Edit that network.',
  'networks.removed': 'This network has been removed. Add it again.',
  'networks.nameTaken': 'Invalid name: another network has it.',
  'networks.notBuiltIn': 'Invalid network: only a built-in one can be reset.',

  'networks.explorerField': 'explorer',
  'networks.nameField': 'name',
  'networks.urlField': 'node URL',
  'networks.symbolField': 'symbol',
  'networks.badChainId': 'Invalid chain id: expected a number above 0, such as 50 or 0x32.',
  'networks.unknownKind': 'Invalid kind: Valise has no such kind of network.',
  'networks.needsNode': 'Invalid node URL: a network needs at least one.',

  'networks.headless': 'The node names its chain, but not its head. {reason}',
  'networks.urlGone': '{network} no longer has this URL.',

  'networks.isBuiltIn': 'Invalid network: a built-in one can be reset, but not removed.',
} as const;
