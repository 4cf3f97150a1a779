export const ALLOWANCES_FEATURE = {
  'allowances.unsupported': 'Valise lists no allowances on {network}.',
  'allowances.noKey': 'This account has no key here, so it cannot revoke.',
  'allowances.ended': 'This allowance has ended already.',
} as const;
