// A transaction as its asker wrote it. What it leaves open is filled in by the check.
import { invalid } from '../../model/errors.ts';
import { type Hex, optional, readQuantity } from '../../model/fields.ts';
import { type AccessList, readAccessList, readCall } from '../evm/index.ts';

export interface Transaction {
  /** Absent for a deployment. */
  to?: Hex;
  value: bigint;
  data: Hex;
  /** Beside a nonce it is signed as it is. Otherwise the node adds to it. */
  accessList?: AccessList;
  gas?: bigint;
  gasPrice?: bigint;
  /** `maxFeePerGas`. Quai charges the whole price, so this only limits the going one. */
  priceCeiling?: bigint;
  nonce?: bigint;
  /** The person's own speed-up or cancellation. No site can ask for one. */
  isReplacement?: boolean;
}

/** Dropping any of these would sign something other than what was asked for. The last two are Qi's. */
const UNSUPPORTED_FIELDS = ['authorizationList', 'blobVersionedHashes', 'txInputs', 'txOutputs'];

/**
 * All but `from` and `chainId`, which are the dialect's to judge. `type` and the tip are ignored:
 * sites mean EIP-1559 by them, which Quai lacks, and here type 2 would be Qi.
 */
export function readTransaction(fields: Record<string, unknown>): Transaction {
  for (const name of UNSUPPORTED_FIELDS) {
    if (fields[name] !== undefined && fields[name] !== null)
      throw invalid(name, 'it is not supported');
  }
  const quantity = (name: string, bits: number): bigint | undefined =>
    optional(fields[name], name, (value) => readQuantity(value, name, bits));
  const { to, toPrefix, toChainIds, value, data } = readCall(fields);
  if (to && (toPrefix !== '0x' || toChainIds))
    throw invalid('to', 'it is written as an address of another chain');
  return {
    to,
    value,
    data,
    accessList: optional(fields.accessList, 'accessList', readAccessList),
    gas: quantity('gas', 64) ?? quantity('gasLimit', 64),
    gasPrice: quantity('gasPrice', 128),
    priceCeiling: quantity('maxFeePerGas', 128),
    // Pelagus drops a site's nonce, so sites send stale ones. But a contract's address depends on it.
    nonce: to ? undefined : quantity('nonce', 53),
  };
}
