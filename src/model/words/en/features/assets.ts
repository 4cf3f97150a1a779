export const ASSETS_FEATURE = {
  'assets.tokenIdField': 'token id',
  'assets.badTokenId': 'Invalid token id: expected a whole number, such as 7.',
  'assets.badDecimals': 'Invalid decimals: expected 0 to {most}.',
  'assets.tokenChanged': 'Invalid token: it has changed since it was looked up.',

  'assets.pictureField': 'picture URL',
  'assets.pictureTooLarge': 'The file is larger than {most} MB. See it in an explorer.',
  'assets.pictureOnIpfs':
    'It is kept on IPFS or Arweave, and Valise uses no gateway. See it in an explorer.',
  'assets.pictureOnLoopback': 'Its URL points at this computer, so Valise does not load it.',
  'assets.pictureStatus': 'Its server answered HTTP {status}. Try again later.',
  'assets.pictureFailed': 'The picture could not be loaded. Try again later.',
  'assets.namesNoPicture': 'This NFT names no picture.',
  'assets.pictureFormat':
    'Valise draws PNG, JPEG, GIF, WebP and AVIF only. See this one in an explorer.',
} as const;
