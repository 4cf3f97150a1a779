const RECIPIENT = 'stc1pafmk3m79smgzaqyhv0fdx6fttvpcz0q0';
const TOKEN = '0x955d610164de291d094f2eb96f1bf539::Gold::GOLD';

export const actions = {
  'Use local node': ({ request, node }) =>
    request('wallet_addStarcoinChain', {
      chainId: `0x${node.chainId.toString(16)}`,
      chainName: 'Playground',
      nativeCurrency: { name: 'Starcoin', symbol: 'STC', decimals: 9 },
      rpcUrls: [node.url],
    }),
  Connect: ({ request }) => request('stc_requestAccounts'),
  Balance: ({ request, account }) =>
    request('state.get_resource', account, '0x1::Account::Balance<0x1::STC::STC>', {
      decode: true,
    }),
  Sign: ({ request, account }) => request('personal_sign', 'Hello from the playground', account),
  Send: ({ request, account }) =>
    request('stc_sendTransaction', { from: account, to: RECIPIENT, value: '0x59682f00' }),
  'Add token': ({ request }) =>
    request('wallet_watchAsset', { type: 'ERC20', options: { address: TOKEN } }),
  'Encryption key': ({ request, account }) => request('stc_getEncryptionPublicKey', account),
  Disconnect: ({ request }) => request('wallet_revokePermissions', { stc_accounts: {} }),
};
