// EIP-747. The site's `image` is ignored: fetching it would tell its host about the person.
import {
  readAddress,
  type Standard,
  type TokenClaim,
  verifyToken,
} from '../../chains/evm/index.ts';
import { invalid } from '../../model/errors.ts';
import { optional, readLabel, readObject, readQuantity, readString } from '../../model/fields.ts';
import type { Method } from '../../pipeline/router/method.ts';

/** XRC and PRC are XDC's and PlatON's names for the same standards. */
function readStandard(value: unknown): Standard {
  const number = /^[EXP]RC-?(20|721|1155)$/i.exec(readString(value, 'type'))?.[1];
  if (!number) throw invalid('type', 'expected ERC20, ERC721 or ERC1155');
  return `ERC-${number}` as Standard;
}

export function readTokenDecimals(value: unknown, field: string): number {
  const isGiven = typeof value === 'number' || typeof value === 'string';
  if (!isGiven || !/^\d{1,2}$/.test(`${value}`) || Number(value) > 36)
    throw invalid(field, 'expected 0 to 36');
  return Number(value);
}

/** EIP-747 spells a token id in decimal. */
function readTokenId(value: unknown, field: string): bigint {
  const isDecimal = typeof value === 'string' && /^\d{1,78}$/.test(value);
  return readQuantity(isDecimal ? `0x${BigInt(value).toString(16)}` : value, field);
}

export function readTokenClaim(request: unknown): TokenClaim {
  const { type, options } = readObject(request, 'params');
  const standard = readStandard(type);
  const fields = readObject(options, 'options');
  return {
    standard,
    address: readAddress(fields.address, 'options.address'),
    symbol: optional(fields.symbol, 'options.symbol', (value, field) =>
      readLabel(value, field, 32),
    ),
    decimals: optional(fields.decimals, 'options.decimals', readTokenDecimals),
    tokenId: optional(fields.tokenId, 'options.tokenId', readTokenId),
  };
}

export const watchAssetMethod: Method = {
  access: 'site',
  ask: async ([request], { network }) => ({
    kind: 'watch-token',
    token: await verifyToken(readTokenClaim(request), network),
  }),
};
