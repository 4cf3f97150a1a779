export const LINKS_FEATURE = {
  'links.nothingScanned': 'No code was scanned.',
  'links.notAddress':
    'The site asks for an address on {network}, and this is none. Scan another code.',

  'links.damagedPayLink': 'This payment link is cut short or damaged. Copy or scan it again.',

  'links.fieldTwice':
    'This payment request cannot be used: it gives one field twice. Ask for a new one.',
  'links.badAmount':
    'This payment request cannot be used: its amount is not a number. Ask for a new one.',
  'links.fractionalAmount':
    'This payment request cannot be used: its amount is not a whole number of the smallest unit. Ask for a new one.',
  'links.hugeAmount':
    'This payment request cannot be used: its amount is too large. Ask for a new one.',
  'links.badAddress':
    'This payment request cannot be used: its address is missing or cut short. Ask for a new one.',
  'links.badChain':
    'This payment request cannot be used: its chain id is not a number. Ask for a new one.',
  'links.isCall':
    'This payment request cannot be used: it asks for a contract call, and Valise fills in only plain transfers. Ask for a new one.',
  'links.badToken':
    'This payment request cannot be used: its token is not given as an address. Ask for a new one.',
  'links.unreadField':
    'This payment request cannot be used: Valise does not read its field “{field}”. Ask for a new one.',

  'links.requestOver': 'The request is over.',
} as const;
