export const SITES_FEATURE = {
  'sites.unusableNetwork': 'Invalid choice: this site cannot use that network.',
  'sites.noAccountPicked': 'Invalid choice: pick an account, or disconnect the site.',
  'sites.watchOnly': 'Invalid choice: a watch-only account cannot be connected.',
  'sites.gone': 'This site is no longer connected. Connect from its page.',
} as const;
