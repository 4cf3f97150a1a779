// A transaction's bytes. Its only attributes are our own `Conflicts`: no request can carry one.

import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import type { SignedTransaction, Unsigned } from '../shared/family.ts';
import { hashOf } from './address.ts';
import { decodeHash, decodeUint, encodeBytes, encodeHash, encodeInt, encodeList } from './bytes.ts';
import { digestToSign, verificationScript } from './keys.ts';
import { CONDITION_TAGS as Tag } from './rules.ts';
import { pushBytes } from './script.ts';
import { encodeSigner, Scope, type ScopedSigner } from './signers.ts';

export interface Witness {
  invocation: string;
  verification: string;
}

export interface Header {
  /** Random. It only keeps two like transactions apart. */
  nonce: bigint;
  systemFee: bigint;
  networkFee: bigint;
  validUntilBlock: bigint;
}

export interface RawTransaction extends Header {
  signers: ScopedSigner[];
  /** The hashes of transactions that cannot be mined as well as this one. */
  conflicts?: Hex[];
  script: string;
  /** By signer. One that is missing is written empty. */
  witnesses: Witness[];
}

export const VERSION = 0;
const CONFLICTS = '21';
export const NO_WITNESS: Witness = { invocation: '', verification: '' };

export function encodeUnsigned(raw: RawTransaction): string {
  return [
    encodeInt(VERSION, 1),
    encodeInt(raw.nonce, 4),
    encodeInt(raw.systemFee, 8),
    encodeInt(raw.networkFee, 8),
    encodeInt(raw.validUntilBlock, 4),
    encodeList(raw.signers.map(encodeSigner)),
    encodeList((raw.conflicts ?? []).map((hash) => CONFLICTS + encodeHash(hash))),
    encodeBytes(raw.script),
  ].join('');
}

export function encodeTransaction(raw: RawTransaction): string {
  const witnesses = raw.signers.map((_signer, at) => {
    const { invocation, verification } = raw.witnesses[at] ?? NO_WITNESS;
    return encodeBytes(invocation) + encodeBytes(verification);
  });
  return encodeUnsigned(raw) + encodeList(witnesses);
}

const digestOf = (unsigned: string): string => bytesToHex(sha256(hexToBytes(unsigned)));

export const transactionHash = (raw: RawTransaction): Hex =>
  decodeHash(digestOf(encodeUnsigned(raw)));

export interface Signed extends SignedTransaction {
  /** No earlier block can hold it. Records from 0.1.0 lack this. */
  firstBlock?: bigint;
}

export interface Prepared extends Unsigned, Pick<Signed, 'firstBlock'> {
  raw: RawTransaction;
  magic: number;
  /** The account's place among the signers. */
  own: number;
}

export function toPrepared(raw: RawTransaction, magic: number, address: string): Prepared {
  const own = raw.signers.findIndex(({ account }) => account === hashOf(address));
  if (own < 0) throw new CodedError(Code.unauthorized, say('keys.notASigner'));
  // Two transactions with one Neo nonce can both be mined, so it must not pass for a place in line.
  return { raw, magic, own, nonce: BigInt(transactionHash(raw)) };
}

export function toSign({ raw, magic }: Prepared): Uint8Array[] {
  return [digestToSign(encodeInt(magic, 4) + digestOf(encodeUnsigned(raw)))];
}

/** Fills in the account's witness, and leaves the others as they are. */
export function assemble({ raw, own, nonce, firstBlock }: Prepared, signed: Signatures): Signed {
  const invocation = pushBytes(bytesToHex(signatureAt(signed)));
  const verification = verificationScript(bytesToHex(signed.publicKey));
  const witnesses = raw.signers.map((_signer, at) =>
    at === own ? { invocation, verification } : (raw.witnesses[at] ?? NO_WITNESS),
  );
  return {
    hash: transactionHash(raw),
    raw: encodeTransaction({ ...raw, witnesses }),
    nonce,
    firstBlock,
  };
}

export interface Decoded extends Omit<RawTransaction, 'signers'> {
  hash: Hex;
  payer: Hex | undefined;
}

/** Reads back what `assemble` wrote. */
export function decodeSigned(bytes: string): Decoded {
  let at = 0;
  function take(size: number): string {
    at += size * 2;
    if (at > bytes.length || /[^0-9a-f]/.test(bytes.slice(at - size * 2, at)))
      throw invalid('transaction', 'it is damaged');
    return bytes.slice(at - size * 2, at);
  }
  const uint = (size: number): bigint => decodeUint(take(size));
  function length(): number {
    const first = Number(uint(1));
    return first < 0xfd ? first : Number(uint(2 ** (first - 0xfc)));
  }
  function list<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let left = length(); left > 0; left--) items.push(item());
    return items;
  }
  function skipCondition(): void {
    const tag = take(1);
    if (tag === Tag.Boolean) take(1);
    else if (tag === Tag.Not) skipCondition();
    else if (tag === Tag.And || tag === Tag.Or) list(skipCondition);
    else if (tag === Tag.ScriptHash || tag === Tag.CalledByContract) take(20);
    else if (tag === Tag.Group || tag === Tag.CalledByGroup) take(33);
  }
  function signer(): Hex {
    const [account, scopes] = [decodeHash(take(20)), Number(uint(1))];
    if (scopes & Scope.CustomContracts) list(() => take(20));
    if (scopes & Scope.CustomGroups) list(() => take(33));
    if (scopes & Scope.WitnessRules) list(() => [take(1), skipCondition()]);
    return account;
  }

  take(1);
  const header = {
    nonce: uint(4),
    systemFee: uint(8),
    networkFee: uint(8),
    validUntilBlock: uint(4),
  };
  const [payer] = list(signer);
  const conflicts = list(() => decodeHash(take(33).slice(CONFLICTS.length)));
  const script = take(length());
  const hash = decodeHash(digestOf(bytes.slice(0, at)));
  const witnesses = list(() => ({ invocation: take(length()), verification: take(length()) }));
  return { ...header, conflicts, script, witnesses, hash, payer };
}
