// A transaction as its asker wrote it. What it leaves open is filled in by the check.
import { invalid } from '../../model/errors.ts';
import {
  type Hex,
  optional,
  readBytes,
  readList,
  readObject,
  readQuantity,
} from '../../model/fields.ts';
import { readAddress, readSpeltAddress } from './address.ts';

export type AccessList = { address: Hex; storageKeys: Hex[] }[];

export interface Transaction {
  /** Absent for a deployment. */
  to?: Hex;
  /** How the recipient was spelt, which may belong to another network. */
  toPrefix?: string;
  /** The chains whose own checksum the recipient was written with. */
  toChainIds?: number[];
  value: bigint;
  data: Hex;
  accessList?: AccessList;
  /** 0 is legacy, 1 is EIP-2930, 2 is EIP-1559. Absent: whichever suits the network. */
  type?: 0 | 1 | 2;
  gas?: bigint;
  /** `gasPrice`, or `maxFeePerGas`. */
  feeCap?: bigint;
  tip?: bigint;
  nonce?: bigint;
  /** Only the wallet's own send of a whole balance. */
  isSweep?: boolean;
  /** Only the wallet's own removal of a delegation. It then has a nonce, and type 2's fees. */
  undelegates?: boolean;
  /** The allowance that the asker wanted, once the person has put another in `data`. */
  askedAllowance?: bigint;
}

/** Dropping any of these would sign something other than what was asked for. */
const UNSUPPORTED_FIELDS = [
  'authorizationList',
  'blobs',
  'blobVersionedHashes',
  'maxFeePerBlobGas',
];

export function refuseUnsupported(fields: Record<string, unknown>, prefix = ''): void {
  for (const name of UNSUPPORTED_FIELDS) {
    if (fields[name] !== undefined && fields[name] !== null)
      throw invalid(prefix + name, 'it is not supported');
  }
}

function readStorageKey(value: unknown, field: string): Hex {
  const key = readBytes(value, field);
  if (key.length !== 66) throw invalid(field, 'expected 32 bytes');
  return key;
}

export function readAccessList(value: unknown, field: string): AccessList {
  return readList(value, field, (item, at) => {
    const entry = readObject(item, at);
    return {
      address: readAddress(entry.address, `${at}.address`),
      storageKeys: readList(entry.storageKeys, `${at}.storageKeys`, readStorageKey),
    };
  });
}

/** Recipient, value and data, with `prefix` before each field's name in an error. */
export function readCall(fields: Record<string, unknown>, prefix = ''): Transaction {
  refuseUnsupported(fields, prefix);
  const data = optional(fields.data === '' ? '0x' : fields.data, `${prefix}data`, readBytes);
  const input = optional(fields.input, `${prefix}input`, readBytes);
  if (data && input && data !== input) throw invalid(`${prefix}data`, 'it differs from input');
  const isDeployment = fields.to === '' || fields.to === '0x';
  const recipient = isDeployment ? undefined : optional(fields.to, `${prefix}to`, readSpeltAddress);
  const call = {
    to: recipient?.address,
    toPrefix: recipient?.prefix,
    toChainIds: recipient?.chainIds,
    value: optional(fields.value, `${prefix}value`, readQuantity) ?? 0n,
    data: data ?? input ?? '0x',
  };
  if (!call.to && call.data === '0x')
    throw invalid(`${prefix}to`, 'it is missing, and there is no code to deploy');
  return call;
}

function readFees(
  fields: Record<string, unknown>,
  hasAccessList: boolean,
): Pick<Transaction, 'type' | 'feeCap' | 'tip'> {
  const quantity = (name: string): bigint | undefined =>
    optional(fields[name], name, (value) => readQuantity(value, name, 128));
  const [type, gasPrice, maxFee, tip] = [
    'type',
    'gasPrice',
    'maxFeePerGas',
    'maxPriorityFeePerGas',
  ].map(quantity);
  const hasMarketFees = maxFee !== undefined || tip !== undefined;

  if (type !== undefined && type > 2n) throw invalid('type', 'only types 0, 1 and 2 are supported');
  if (hasMarketFees && gasPrice !== undefined)
    throw invalid('gasPrice', 'it cannot be given with EIP-1559 fees');
  if (hasMarketFees && type !== undefined && type < 2n)
    throw invalid('type', 'EIP-1559 fees need type 2');
  if (hasAccessList && type === 0n) throw invalid('type', 'an access list needs type 1 or 2');
  if (tip !== undefined && maxFee !== undefined && tip > maxFee) {
    throw invalid('maxPriorityFeePerGas', 'it is above maxFeePerGas');
  }
  const implied = hasMarketFees ? 2 : gasPrice === undefined ? undefined : hasAccessList ? 1 : 0;
  return {
    type: type === undefined ? implied : (Number(type) as 0 | 1 | 2),
    feeCap: gasPrice ?? maxFee,
    tip,
  };
}

/** All but `from` and `chainId`, which are the dialect's to judge. */
export function readTransaction(fields: Record<string, unknown>): Transaction {
  const accessList = optional(fields.accessList, 'accessList', readAccessList);
  return {
    ...readCall(fields),
    ...readFees(fields, Boolean(accessList?.length)),
    accessList,
    gas: optional(fields.gas ?? fields.gasLimit, 'gas', (value, field) =>
      readQuantity(value, field, 64),
    ),
    nonce: optional(fields.nonce, 'nonce', (value, field) => readQuantity(value, field, 53)),
  };
}
