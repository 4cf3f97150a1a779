export const ASSETS_SCREENS = {
  'assets.askTokenId': 'This is an {standard} collection. Which item is yours?',
  'assets.askDecimals':
    'This is an {standard} token that gives no decimals. Its maker can tell you them.',
  'assets.tokenId': 'Token id',
  'assets.decimals': 'Decimals',
  'assets.symbol': 'Symbol',
  'assets.standard': 'Standard',
  'assets.notWellKnown':
    'This is not the well-known {symbol}. Anyone can give a token that symbol.',
  'assets.addToken': 'Add token',
  'assets.lookUp': 'Look up',
  'assets.tokenAddress': 'Token address',
  'assets.addIntro': 'A token or an NFT collection on {network}. The rest is read from the chain.',
  'assets.askingNode': 'Asking the node…',

  'assets.lastKnown': 'Last known. {reason}',
  'assets.andMore': 'and {count} more',
  'assets.allNetworks': 'All networks',
  'assets.includeTestNetworks': 'Include test networks',

  'assets.unreadable': 'These cannot be read. Restart the browser.',
  'assets.loading': 'Loading…',
  'assets.remove': 'Remove from this list',
  'assets.removeNamed': 'Remove {token} from this list',
  'assets.noTokens': 'No tokens here yet.',
  'assets.tokens': 'Tokens',
  'assets.nfts': 'NFTs',
  'assets.noNfts': "Add an NFT by its contract's address.",
  'assets.pictureNotice':
    'A picture comes from a server that its maker chose, which sees your IP address.',
  'assets.title': 'Assets on {network}',

  'assets.hidePicture': 'Hide picture',
  'assets.showPicture': 'Show picture',
  'assets.pictureOf': 'Picture of {token}',
} as const;
