import { bech32 } from '@scure/base';
import { bytesToHex, checksumAddress } from 'viem';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';

const HEX_FORM = /^(?:0x|xdc)([0-9a-f]{40})$/i;
const BECH32_FORM = /^(?:lat|atp)1[0-9a-z]{38}$/i;

/** The chains whose wallets put the chain's id into an address's checksum (EIP-1191). */
const OWN_CHECKSUMS = [
  { chainId: 30, name: 'Rootstock' },
  { chainId: 31, name: 'Rootstock Testnet' },
];

/** The EIP-55 form, and the prefix that it came with: `0x`, `xdc`, `lat` or `atp`. */
export interface SpeltAddress {
  address: Hex;
  prefix: string;
  /** The chains whose own checksum it came with, if that was not EIP-55's. */
  chainIds?: number[];
}

/** The name of the chain that an address's checksum was made for, if that is not this network. */
export function checksumHome(chainIds: number[] = [], networkId: string): string | undefined {
  if (chainIds.some((chainId) => networkId === `eip155:${chainId}`)) return undefined;
  return OWN_CHECKSUMS.find(({ chainId }) => chainIds.includes(chainId))?.name;
}

export function looksLikeAddress(value: unknown): value is string {
  return typeof value === 'string' && (HEX_FORM.test(value) || BECH32_FORM.test(value));
}

export function readSpeltAddress(value: unknown, field: string): SpeltAddress {
  if (!looksLikeAddress(value)) {
    throw invalid(field, say('invalid.evmAddress'));
  }
  const digits = HEX_FORM.exec(value)?.[1];
  if (digits === undefined) {
    const decoded = bech32.decodeUnsafe(value);
    if (!decoded) throw invalid(field, say('invalid.checksum'));
    return {
      address: checksumAddress(bytesToHex(bech32.fromWords(decoded.words))),
      prefix: decoded.prefix,
    };
  }
  const lower: Hex = `0x${digits.toLowerCase()}`;
  const address = checksumAddress(lower);
  const hasOneCase = digits === digits.toLowerCase() || digits === digits.toUpperCase();
  const prefix = value.slice(0, -40).toLowerCase();
  if (hasOneCase || address === `0x${digits}`) return { address, prefix };
  const chainIds = OWN_CHECKSUMS.map(({ chainId }) => chainId).filter(
    (chainId) => prefix === '0x' && checksumAddress(lower, chainId) === `0x${digits}`,
  );
  if (chainIds.length === 0) throw invalid(field, say('invalid.checksum'));
  return { address, prefix, chainIds };
}

export function readAddress(value: unknown, field: string): Hex {
  return readSpeltAddress(value, field).address;
}

/** The fields of requests, transactions, receipts, logs and blocks that hold an address. */
const ADDRESS_FIELDS = new Set([
  'address',
  'from',
  'to',
  'contractAddress',
  'creates',
  'miner',
  'author',
]);

/** Respells addresses field by field: other strings may look like one and be something else. */
export function respellAddresses(
  value: unknown,
  respell: (address: string, field: string) => string,
  field = '',
): unknown {
  if (Array.isArray(value)) return value.map((item) => respellAddresses(item, respell, field));
  if (typeof value !== 'object' || value === null) {
    return ADDRESS_FIELDS.has(field) && looksLikeAddress(value) ? respell(value, field) : value;
  }
  return Object.fromEntries(
    // State overrides are keyed by address.
    Object.entries(value).map(([key, item]) => [
      looksLikeAddress(key) ? respell(key, 'key') : key,
      respellAddresses(item, respell, key),
    ]),
  );
}

/** Leaves a `0x` address as it is, and gives any other spelling as lower-case `0x`. */
export function toHexSpelling(address: string, field: string): string {
  return address.startsWith('0x') ? address : readAddress(address, field).toLowerCase();
}
