export const EVM_ERRORS = {
  'error.noTokenBalance': 'The token did not give a balance.',
  'error.ensOffChain':
    'The chain has no address for {name}: it is kept on a server, which Valise does not ask. Ask its owner for the address.',
  'error.ensUnreadable':
    'This is not an ENS name that Valise can read. Check it, or use the address.',
  'error.ensNoAddress':
    "{network}'s node gave no address for {name}. Check the spelling, or ask its owner for the address.",
  'error.noAllowanceInCall': 'This call has no allowance to change.',
  'error.insufficientFunds': 'The account has insufficient funds for this transfer.',
  'error.undelegating':
    "The removal of this account's delegation is still pending. Try again once it is mined.",
  'error.notDelegated': 'This account is not delegated on this network.',
  'error.pendingFirst': "Wait until this account's pending transactions are mined, and try again.",
  'error.moreGas': 'It needs more gas than was approved.',
  'error.unsendableToken': 'Valise cannot send this kind of token.',
  'evm.revert.balance': 'a token balance is too low',
  'evm.revert.allowance': 'an allowance is too low',
  'evm.revert.custom': "the contract's error {selector}",
  'evm.revert.panic': 'the contract met an internal error (panic 0x{code})',
} as const;
