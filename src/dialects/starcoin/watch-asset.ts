// EIP-747. The site's `image` is ignored: fetching it would tell its host about the person.

import { bareToken, readStructType, verifyToken } from '../../chains/starcoin/index.ts';
import { invalid } from '../../model/errors.ts';
import { isHexBytes, optional, readLabel, readObject, readString } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import type { Method } from '../../pipeline/router/method.ts';
import { readTokenDecimals } from '../evm/watch-asset.ts';

/** The lengths in bytes that StarMask takes for an address. */
const ADDRESS_LENGTHS = [16, 20, 32];
const MAX_SYMBOL_LENGTH = 11;

async function readToken(request: unknown, network: Network): Promise<Token> {
  const { type, options } = readObject(request, 'params');
  if (type !== 'ERC20') throw invalid('type', 'expected ERC20');
  const { address, symbol, decimals } = readObject(options, 'options');
  if (isHexBytes(address) && ADDRESS_LENGTHS.includes(address.length / 2 - 1)) {
    const unit = {
      symbol: readLabel(symbol, 'options.symbol', MAX_SYMBOL_LENGTH),
      decimals: readTokenDecimals(decimals, 'options.decimals'),
    };
    return bareToken(address.toLowerCase(), unit, network);
  }
  const claim = {
    symbol: optional(symbol, 'options.symbol', readString),
    decimals: optional(decimals, 'options.decimals', readTokenDecimals),
  };
  return verifyToken(readStructType(address, 'options.address'), claim, network);
}

export const watchAssetMethod: Method = {
  access: 'site',
  ask: async ([request], { network }) => ({
    kind: 'watch-token',
    token: await readToken(request, network),
  }),
};
