import type { KnownToken } from '../../model/token.ts';

export const KNOWN_TOKENS: KnownToken[] = [
  { networkId: 'mvx:1', standard: 'ESDT', address: 'USDC-c76f1f', symbol: 'USDC', decimals: 6 },
  { networkId: 'mvx:1', standard: 'ESDT', address: 'WEGLD-bd4d79', symbol: 'WEGLD', decimals: 18 },
];
