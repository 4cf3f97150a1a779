/** By lower-case address. Each has the same one on every chain that has it. */
export const DELEGATES: Record<string, string> = {
  '0x4cd241e8d1510e30b2076397afc7508ae59c66c9': 'Simple7702Account',
  '0xe6cae83bde06e4c305530e199d7217f42808555b': 'Simple7702Account',
  '0x63c0c19a282a1b52b07dd5a65b58948a07dae32b': 'MetaMask',
  '0x5a7fc11397e9a8ad41bf10bf13f22b0a63f96f6d': 'Ambire',
};
