// Plain data, which screens may load. A native contract has the same hash on every network.
import type { KnownToken } from '../../model/token.ts';
import { NETWORKS } from './networks.ts';

export const NEP_17 = 'NEP-17';
export const GAS_HASH = '0xd2a4cff31913016155e38e474a2c06d08be276cf';
export const NEO_HASH = '0xef4073a0f2b305a38ec4050e4d3d28bc40ea63f5';
export const NEO_UNIT = { symbol: 'NEO', decimals: 0 };

export const KNOWN_TOKENS: KnownToken[] = NETWORKS.map(({ id }) => ({
  networkId: id,
  standard: NEP_17,
  address: NEO_HASH,
  ...NEO_UNIT,
}));
