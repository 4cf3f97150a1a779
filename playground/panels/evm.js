const MAIL_TYPES = {
  Mail: [
    { name: 'to', type: 'address' },
    { name: 'contents', type: 'string' },
  ],
};

/** The buttons that the three EVM names share. `recipient` is in that name's own spelling. */
export function evmActions(prefix, recipient) {
  const payment = { to: recipient, value: '0x14d1120d7b160000' };
  return {
    'Use local node': ({ request, node }) =>
      request('wallet_addEthereumChain', {
        chainId: `0x${node.chainId.toString(16)}`,
        chainName: 'Playground',
        nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
        rpcUrls: [node.url],
      }),
    Connect: ({ request }) => request(`${prefix}_requestAccounts`),
    Balance: ({ request, account }) => request(`${prefix}_getBalance`, account, 'latest'),
    Sign: ({ request, account }) => request('personal_sign', 'Hello from the playground', account),
    'Sign typed data': ({ request, account, provider }) =>
      request(`${prefix}_signTypedData_v4`, account, {
        domain: { name: 'Playground', version: '1', chainId: provider.chainId },
        types: MAIL_TYPES,
        primaryType: 'Mail',
        message: { to: recipient, contents: 'Hello' },
      }),
    Send: ({ request, account }) =>
      request(`${prefix}_sendTransaction`, { from: account, ...payment }),
    'Send two': ({ request, provider }) =>
      request('wallet_sendCalls', {
        version: '2.0.0',
        chainId: provider.chainId,
        atomicRequired: false,
        calls: [payment, payment],
      }),
    'Encryption key': ({ request, account }) =>
      request(`${prefix}_getEncryptionPublicKey`, account),
    Disconnect: ({ request }) =>
      request('wallet_revokePermissions', { [`${prefix}_accounts`]: {} }),
  };
}
