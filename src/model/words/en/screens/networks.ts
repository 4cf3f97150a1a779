export const NETWORKS_SCREENS = {
  'networks.trust':
    'A node sees your addresses, and could misreport balances. Use only one that you trust.',
  'networks.kind': 'Kind',
  'networks.name': 'Name',
  'networks.chainId': 'Chain id',
  'networks.nodeUrl': 'Node URL',
  'networks.fallbackUrl': 'Fallback node URL {number}',
  'networks.fallbackHint': 'They are tried in order. Empty one to remove it.',
  'networks.addFallbackUrl': 'Add a fallback URL',
  'networks.coinSymbol': 'Coin symbol',
  'networks.explorerOptional': 'Explorer (optional)',
  'networks.explorerHint': "A transaction's hash is added to the end of it.",
  'networks.isTest': 'This is a test network',
  'networks.askingNode': 'Asking the node…',
  'networks.save': 'Save',
  'networks.addNetwork': 'Add a network',
  'networks.chainIdIs': 'Chain id {chainId}',
  'networks.reset': 'Reset',
  'networks.resetConsequence':
    'Its name, nodes, symbol and explorer go back to those that Valise came with.',
  'networks.remove': 'Remove',
  'networks.removeConsequence':
    'Sites that use it move to their first network, such as Ethereum. Your funds on it stay yours, and show again if you add it back.',

  'networks.summary': 'Chain {chain} · {node}',
  'networks.noNode': 'no node',
  'networks.networks': 'Networks',
  'networks.mainNetworks': 'Main networks',
  'networks.testNetworks': 'Test networks',
} as const;
