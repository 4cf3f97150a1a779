export const EVM_ERRORS = {
  'error.noTokenBalance': 'The token did not give a balance.',
  'error.ensNotPlain':
    'Valise reads only ENS names in plain a to z, digits and hyphens, as other characters can pose as those. Ask for the address instead.',
  'error.ensUnreadable':
    'This is not an ENS name that Valise can read. Check it, or use the address.',
  'error.ensNoAddress':
    "{network}'s node gave no address for {name}. Check the spelling. For a name that is kept off the chain, ask for the address.",
  'error.noAllowanceInCall': 'This call has no allowance to change.',
  'error.moreGas': 'It needs more gas than was approved.',
  'error.unsendableToken': 'Valise cannot send this kind of token.',
} as const;
