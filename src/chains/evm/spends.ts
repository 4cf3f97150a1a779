// Typed data that lets somebody take tokens. It is judged by its declared fields and their types:
// they are what is signed, while a domain's name is only a label.
import type { Hex } from '../../model/fields.ts';
import type { Field, TypedData } from './typed-data.ts';

export interface SpendItem {
  /** Absent if the token is the domain's contract, and the domain names none. */
  token?: Hex;
  amount: bigint;
  isUnlimited: boolean;
  /** One item of a collection. An `nft-permit` with none is for them all. */
  tokenId?: bigint;
  /** Permit2's allowances end by themselves. 0 means with the block that uses the signature. */
  expiration?: bigint;
}

/** Times are in the unit of the chain's `block.timestamp`. */
export interface Spend {
  /** The first four set an allowance. The others are good for one transfer. */
  kind:
    | 'permit'
    | 'dai-permit'
    | 'nft-permit'
    | 'permit2-allowance'
    | 'permit2-transfer'
    | 'transfer-authorization'
    | 'receive-authorization';
  /** Who may take the tokens or, under EIP-3009, who receives them. */
  taker: Hex;
  /** Whose tokens. Absent in the forms that leave it to the signature. */
  owner?: Hex;
  /** The contract that acts on the signature: the token, or Permit2. */
  contract?: Hex;
  items: SpendItem[];
  validAfter?: bigint;
  /** The last moment at which the signature can be used. Absent if there is none. */
  deadline?: bigint;
  /** The further terms of a Permit2 transfer. Only the taker's code enforces them. */
  witness?: Field[];
}

const MAX_UINT256 = 2n ** 256n - 1n;

/** All that a field can hold. Tokens that keep amounts in 96 or 128 bits take those for "all". */
export const isUnlimited = (amount: bigint, bits = 256): boolean =>
  amount >= 2n ** 128n - 1n || [96, bits].some((size) => amount === 2n ** BigInt(size) - 1n);

function declared(fields: Field[], name: string, type: RegExp): Field | undefined {
  return fields.find((field) => field.name === name && type.test(field.type));
}

const UINT = /^uint\d*$/;

export const addressIn = (fields: Field[], name: string): Hex | undefined =>
  declared(fields, name, /^address$/)?.value as Hex | undefined;

export const uintIn = (fields: Field[], name: string): bigint | undefined =>
  declared(fields, name, UINT)?.value as bigint | undefined;

/** Every struct in a field, whether it is one or lists of them. */
export function structsIn(fields: Field[], name: string): Field[][] {
  const within = ({ type, value }: Field): Field[][] => {
    if (!Array.isArray(value)) return [];
    return type.endsWith(']') ? value.flatMap(within) : [value];
  };
  return fields.filter((field) => field.name === name).flatMap(within);
}

function itemIn(fields: Field[], name: string, token: Hex | undefined): SpendItem | undefined {
  const field = declared(fields, name, UINT);
  if (!field) return undefined;
  const amount = field.value as bigint;
  return { token, amount, isUnlimited: isUnlimited(amount, Number(field.type.slice(4) || 256)) };
}

type Reading = Omit<Spend, 'contract' | 'taker' | 'items'> & {
  taker: Hex | undefined;
  items: (SpendItem | undefined)[];
};

/** EIP-2612, DAI's older form, and ERC-4494 for NFTs all go by the name `Permit`. */
function readPermit(message: Field[], token: Hex | undefined): Reading {
  const taker = addressIn(message, 'spender');
  const owner = addressIn(message, 'owner') ?? addressIn(message, 'holder');
  const expiry = uintIn(message, 'expiry');
  // In DAI's form an expiry of 0 is none.
  const common = { taker, owner, deadline: uintIn(message, 'deadline') ?? (expiry || undefined) };
  const item = itemIn(message, 'value', token) ?? itemIn(message, 'amount', token);
  if (item) return { ...common, kind: 'permit', items: [item] };
  const tokenId = uintIn(message, 'tokenId');
  if (tokenId !== undefined) {
    const items = [{ token, tokenId, amount: 1n, isUnlimited: false }];
    return { ...common, kind: 'nft-permit', items };
  }
  const allowed = declared(message, 'allowed', /^bool$/);
  const isAllowed = allowed?.value === true;
  const all = { token, amount: isAllowed ? MAX_UINT256 : 0n, isUnlimited: isAllowed };
  return { ...common, kind: 'dai-permit', items: [allowed && all] };
}

/** Collections differ in what they call the operator, and some have no way to say no. */
function readPermitForAll(message: Field[], token: Hex | undefined): Reading {
  const isApproved = declared(message, 'approved', /^bool$/)?.value !== false;
  return {
    kind: 'nft-permit',
    taker: addressIn(message, 'operator') ?? addressIn(message, 'spender'),
    owner: addressIn(message, 'owner'),
    items: [{ token, amount: BigInt(isApproved), isUnlimited: false }],
    deadline: uintIn(message, 'deadline'),
  };
}

function permit2Items(message: Field[], name: string): (SpendItem | undefined)[] {
  return structsIn(message, name).map((struct) => {
    const token = addressIn(struct, 'token');
    const item = token && itemIn(struct, 'amount', token);
    const expiration = uintIn(struct, 'expiration');
    return item && expiration !== undefined ? { ...item, expiration } : item;
  });
}

function read({ primaryType, message }: TypedData, contract?: Hex): Reading | undefined {
  if (primaryType === 'Permit') return readPermit(message, contract);
  if (/^Permit(For)?All$/.test(primaryType)) return readPermitForAll(message, contract);
  const taker = addressIn(message, 'spender');
  if (/^Permit(Single|Batch)$/.test(primaryType)) {
    const items = permit2Items(message, 'details');
    return { kind: 'permit2-allowance', taker, items, deadline: uintIn(message, 'sigDeadline') };
  }
  if (/^Permit(Batch)?(Witness)?TransferFrom$/.test(primaryType)) {
    return {
      kind: 'permit2-transfer',
      taker,
      items: permit2Items(message, 'permitted'),
      deadline: uintIn(message, 'deadline'),
      // It follows Permit2's own four fields, under any name.
      witness: primaryType.includes('Witness') ? message.slice(4) : undefined,
    };
  }
  if (!/^(Transfer|Receive)WithAuthorization$/.test(primaryType)) return undefined;
  return {
    kind: primaryType.startsWith('Transfer') ? 'transfer-authorization' : 'receive-authorization',
    taker: addressIn(message, 'to'),
    owner: addressIn(message, 'from'),
    items: [itemIn(message, 'value', contract)],
    validAfter: uintIn(message, 'validAfter'),
    deadline: uintIn(message, 'validBefore'),
  };
}

export function readSpend(data: TypedData): Spend | undefined {
  const contract = addressIn(data.domain, 'verifyingContract');
  const reading = read(data, contract);
  if (!reading?.taker) return undefined;
  const items = reading.items.filter((item) => item !== undefined);
  if (items.length === 0 || items.length < reading.items.length) return undefined;
  return { ...reading, taker: reading.taker, contract, items };
}
