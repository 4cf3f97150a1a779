/** The error codes of WalletConnect's sign protocol. */
export const PeerCode = {
  unauthorizedUpdate: 3003,
  rejected: 5000,
  unsupportedChain: 5100,
  unsupportedMethod: 5101,
  unsupportedEvent: 5102,
  unsupportedAccount: 5103,
  unsupportedNamespace: 5104,
  disconnected: 6000,
  expired: 8000,
  unknownMethod: 10001,
} as const;
