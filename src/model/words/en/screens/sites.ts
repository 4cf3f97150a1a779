export const SITES_SCREENS = {
  'sites.through': 'Through window.{name}',
  'sites.network': 'Network',
  'sites.accountsSeen': 'Accounts that it sees',
  'sites.saving': 'Saving…',
  'sites.save': 'Save',
  'sites.changeConnection': 'Change connection',
  'sites.notConnected': 'This site is not connected. Connect from its page.',

  'sites.besideAnotherWallet': 'Beside another wallet',
  'sites.leaveEthereum': 'Leave window.ethereum to another wallet',
  'sites.leaveHint':
    'Sites that list wallets still offer Valise. Reload a page for a change to reach it.',
  'sites.left': 'Left to another wallet',
  'sites.takenByValise': 'Taken by Valise',
  'sites.removeException': 'Remove the exception for {host}',
  'sites.keepOnSite': 'Keep it for Valise on one site',
  'sites.leaveOnSite': 'Leave it on one site only',
  'sites.hostHint': "Such as app.example.org. It holds for all of that name's ports.",
  'sites.addException': 'Add exception',

  'sites.noAccount': 'No account',
  'sites.andMore': '{first} and {count} more',
  'sites.reach': '{accounts} on {networks}',

  'sites.silenced': 'Silenced until the browser closes',
  'sites.letItAsk': 'Let it ask',

  'sites.grantLine': '{reach} · window.{name}',
  'sites.changeSite': 'Change {origin}',
  'sites.change': 'Change',
  'sites.disconnectSite': 'Disconnect {origin}',
  'sites.disconnect': 'Disconnect',
  'sites.none': 'No site is connected. A site asks to connect from its own page.',
  'sites.loading': 'Loading…',
  'sites.sites': 'Sites',
  'sites.connected': 'Connected',
  'sites.unreadable': 'Sites cannot be read. Restart the browser.',
} as const;
