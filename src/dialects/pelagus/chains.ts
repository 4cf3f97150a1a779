import { toNetworkId } from '../../chains/quai/index.ts';
import { type ChainRules, exactDecimals, readChainId } from '../switching.ts';

/** Pelagus compares chain ids as decimal strings, so its sites send those as well as hex. */
export function readQuaiChainId(value: unknown): bigint {
  const isDecimal = typeof value === 'string' && /^\d{1,15}$/.test(value);
  return readChainId(isDecimal ? Number(value) : value);
}

export const CHAIN_RULES: ChainRules = {
  family: 'quai',
  readNetworkId: (value) => toNetworkId(readQuaiChainId(value)),
  readDecimals: exactDecimals(18),
  explorerPath: '/tx/',
};
