// A transaction's `data`: a name, then arguments in hex, with @ between. Tokens move inside it.
import { numberToHexUnpadded } from '@noble/curves/abstract/utils';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base64 } from '@scure/base';
import { ADDRESS_BYTES, bytesOf, toAddress } from './address.ts';
import { type Draft, dataOf } from './transaction.ts';

/** The coin, where it travels among tokens. */
export const COIN = 'EGLD-000000';
/** A ticker and six random digits. A sovereign chain's tokens have a prefix too. */
export const IDENTIFIER = /^([a-z0-9]{1,4}-)?[A-Z0-9]{3,10}-[0-9a-f]{6}$/;

export interface Payment {
  identifier: string;
  /** An item's number in its collection, or 0 for a fungible token. */
  nonce: bigint;
  amount: bigint;
}

export interface Call {
  name: string;
  args: string[];
}

export interface Payload {
  /** Who gets the payments and the call, which `receiver` does not always say. */
  to: string;
  tokens: Payment[];
  /** What is left of the data. It is only a note unless a contract or the protocol acts on it. */
  call?: Call;
  /** It has a token transfer's name, and arguments that we cannot vouch for. */
  isUnreadable?: boolean;
}

export const TRANSFERS = ['ESDTTransfer', 'ESDTNFTTransfer', 'MultiESDTNFTTransfer'];

const toText = (bytes: Uint8Array): string =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** Throws on anything that the chain might read in another way, such as a count that overflows. */
function decodeTransfer({ name, args }: Call, { sender, receiver }: Draft): Payload {
  let at = 0;
  function bytes(): Uint8Array {
    const arg = args[at++];
    if (arg === undefined) throw new RangeError('An argument is missing.');
    return hexToBytes(arg);
  }
  function whole(bits: bigint): bigint {
    const value = BigInt(`0x0${bytesToHex(bytes())}`);
    if (value >> bits) throw new RangeError('A number is too large.');
    return value;
  }
  function payment(hasNonce: boolean): Payment {
    const identifier = toText(bytes());
    if (!IDENTIFIER.test(identifier)) throw new RangeError('That is no identifier.');
    return { identifier, nonce: hasNonce ? whole(64n) : 0n, amount: whole(800n) };
  }
  function recipient(): string {
    const address = bytes();
    if (address.length !== ADDRESS_BYTES || receiver !== sender)
      throw new RangeError('This transfer is sent to oneself, and names an address.');
    return toAddress(address);
  }

  let to = receiver;
  const tokens: Payment[] = [];
  if (name === 'MultiESDTNFTTransfer') {
    to = recipient();
    for (let left = whole(64n); left > 0n; left--) tokens.push(payment(true));
    if (tokens.length === 0) throw new RangeError('It moves no token.');
  } else if (name === 'ESDTNFTTransfer') {
    tokens.push(payment(true));
    to = recipient();
  } else tokens.push(payment(false));
  const call = at < args.length ? { name: toText(bytes()), args: args.slice(at) } : undefined;
  return { to, tokens, call };
}

export function decodePayload(draft: Draft): Payload {
  const plain = { to: draft.receiver, tokens: [] };
  if (!draft.data) return plain;
  const [name = '', ...args] = toText(dataOf(draft)).split('@');
  const call = { name, args };
  if (!TRANSFERS.includes(name)) return { ...plain, call };
  try {
    return decodeTransfer(call, draft);
  } catch {
    return { ...plain, call, isUnreadable: true };
  }
}

export function encodeTransfer(
  { identifier, nonce, amount }: Payment,
  sender: string,
  to: string,
): Draft {
  const [token, digits] = [bytesToHex(utf8ToBytes(identifier)), numberToHexUnpadded(amount)];
  const parts = nonce
    ? ['ESDTNFTTransfer', token, numberToHexUnpadded(nonce), digits, bytesToHex(bytesOf(to))]
    : ['ESDTTransfer', token, digits];
  const data = base64.encode(utf8ToBytes(parts.join('@')));
  return { sender, receiver: nonce ? sender : to, value: 0n, data };
}

/** An item's identifier is its collection's, and its number in whole bytes of hex. */
export function fullIdentifier({ identifier, nonce }: Omit<Payment, 'amount'>): string {
  return nonce ? `${identifier}-${numberToHexUnpadded(nonce)}` : identifier;
}
