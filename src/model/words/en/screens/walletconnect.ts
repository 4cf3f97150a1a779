export const WALLETCONNECT_SCREENS = {
  'walletconnect.needsProjectId':
    "WalletConnect's relay wants a project id. Get one at {source}, and enter it in the {settings}.",
  'walletconnect.waiting':
    "Waiting for the site's request. If none comes, ask the site for a new link.",
  'walletconnect.proposed': "Answer the site's request in the approval window.",
  'walletconnect.connected': 'Connected. You can go back to the site.',
  'walletconnect.refused': 'Not connected. To try again, ask the site for a new link.',
  'walletconnect.linkExpired': 'The link has expired. Ask the site for a new one.',
  'walletconnect.walletconnectSettings': 'WalletConnect settings',
  'walletconnect.connect': 'Connect',
  'walletconnect.walletconnectLink': 'WalletConnect link',
  'walletconnect.linkHint':
    'Choose WalletConnect on the site, and copy the link beside its QR code.',
  'walletconnect.reachingRelay': 'Reaching the relay…',
  'walletconnect.scanQrCode': 'Scan a QR code',
  'walletconnect.sitesAndSessions': 'Connected sites and sessions',

  'walletconnect.walletconnect': 'WalletConnect',
  'walletconnect.relayIntro':
    'The relay carries sealed messages between Valise and a dApp. It sees your IP address, and when they talk. It is contacted only while you have a session.',
  'walletconnect.projectId': 'Project id',
  'walletconnect.builtInId': "Leave it empty to use this build's.",
  'walletconnect.idSource': 'Get one at {host}.',
  'walletconnect.relayUrl': 'Relay URL',
  'walletconnect.defaultRelay': 'Leave it empty for {url}.',
  'walletconnect.save': 'Save',
  'walletconnect.saved': 'Saved.',
  'walletconnect.connectToDapp': 'Connect to a dApp',

  'walletconnect.ends': 'Ends {date}',
  'walletconnect.keep7Days': 'Keep 7 days',
  'walletconnect.saving': 'Saving…',
  'walletconnect.changeSession': 'Change session',
  'walletconnect.sessionEnded': 'This session has ended. Connect again.',

  'walletconnect.claimsUrl': 'It says that it is {url}',
  'walletconnect.claimsNoUrl': 'It gives no address',
  'walletconnect.changePeer': 'Change {peer}',
  'walletconnect.change': 'Change',
  'walletconnect.disconnectPeer': 'Disconnect {peer}',
  'walletconnect.disconnect': 'Disconnect',
  'walletconnect.noSession': 'There is no session.',
  'walletconnect.loading': 'Loading…',
  'walletconnect.unreadable': 'Sessions cannot be read. Restart the browser.',
  'walletconnect.connectWithLink': 'Connect with a link',
} as const;
