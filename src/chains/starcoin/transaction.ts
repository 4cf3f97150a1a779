// A transaction as its asker wrote it. What it leaves open is filled in by the check.
import { invalid } from '../../model/errors.ts';
import { type Hex, optional, readBytes, readQuantity } from '../../model/fields.ts';
import { readRecipient } from './address.ts';
import { STC } from './move-type.ts';
import { decodePayload, encodeTransfer, transferOf } from './payload.ts';

/** Seconds from the moment of signing, or a fixed time on the chain's clock. */
export type Expiry = { after: bigint } | { at: bigint };

export interface Transaction {
  /** BCS, known to decode. */
  payload: Hex;
  expiry: Expiry;
  gas?: bigint;
  gasPrice?: bigint;
  /** With no `gas`: the limit, in hundredths of what the dry run used. */
  gasPercent?: bigint;
  /** Only for the wallet's own replacement of a pending transaction. */
  sequence?: bigint;
}

/** Everything that will be signed, but for what must wait for its turn. */
export interface Plan extends Pick<Transaction, 'payload' | 'expiry' | 'sequence'> {
  gas: bigint;
  gasPrice: bigint;
  chainId: number;
  /** With `sequence`: the hashes of what it was shown to replace. */
  replaces?: string[];
}

export const DEFAULT_LIFETIME = 1800n;
const MAX_LIFETIME = 86_400n;
/** Well above what any Starcoin network takes. */
const MAX_PAYLOAD_BYTES = 256 * 1024;

export function expiryTime(expiry: Expiry, now: bigint): bigint {
  return 'at' in expiry ? expiry.at : now + expiry.after;
}

const readU64 = (value: unknown, field: string): bigint => readQuantity(value, field, 64);

function readLifetime(value: unknown, field: string): bigint {
  const seconds = readU64(value, field);
  if (seconds < 1n || seconds > MAX_LIFETIME)
    throw invalid(field, `expected 1 to ${MAX_LIFETIME} seconds`);
  return seconds;
}

function readMultiplier(value: unknown, field: string): bigint {
  const isGiven = typeof value === 'string' || typeof value === 'number';
  const [, whole, fraction = ''] = /^([1-9]\d?)(?:\.(\d+))?$/.exec(isGiven ? `${value}` : '') ?? [];
  if (!whole) throw invalid(field, 'expected a decimal number from 1 to under 100');
  return BigInt(whole + fraction.padEnd(2, '0').slice(0, 2));
}

function readPayload(fields: Record<string, unknown>): Hex {
  const data = optional(fields.data === '' ? '0x' : fields.data, 'data', readBytes) ?? '0x';
  const to = optional(fields.to, 'to', readRecipient);
  const amount = optional(fields.value, 'value', (value, field) => readQuantity(value, field, 128));
  if (data === '0x') {
    if (!to) throw invalid('transaction', 'it needs to, or a payload in data');
    return encodeTransfer({ token: STC, to, amount: amount ?? 0n });
  }
  if (amount) throw invalid('value', 'it cannot be sent along with a payload in data');
  if (data.length / 2 - 1 > MAX_PAYLOAD_BYTES)
    throw invalid('data', `it is longer than ${MAX_PAYLOAD_BYTES} bytes`);
  // Both throw for what could not be shown.
  transferOf(decodePayload(data));
  return data;
}

/** All but `from` and `chainId`, which are the dialect's to judge. A site's `nonce` is ignored. */
export function readTransaction(fields: Record<string, unknown>): Transaction {
  // These belong to other machines, with other balances: signed for this one, they would mean
  // something else.
  if ((fields.vmType ?? 'vm1') !== 'vm1') throw invalid('vmType', 'only vm1 is supported');
  if ((fields.functionAptos ?? null) !== null)
    throw invalid('functionAptos', 'Aptos is not supported');
  return {
    payload: readPayload(fields),
    expiry: {
      after: optional(fields.expiredSecs, 'expiredSecs', readLifetime) ?? DEFAULT_LIFETIME,
    },
    gas: optional(fields.gas ?? fields.gasLimit, 'gas', readU64),
    // No node takes a price of 0, so it leaves the choice to the wallet.
    gasPrice: optional(fields.gasPrice, 'gasPrice', readU64) || undefined,
    gasPercent: optional(fields.addGasBufferMultiplier, 'addGasBufferMultiplier', readMultiplier),
  };
}
