// A transaction's bytes and signatures. Only btc-signer's codecs are used: its Transaction class
// brings SegWit and Taproot, and skips the id check of a previous transaction with an empty input.
import { secp256k1 } from '@noble/curves/secp256k1';
import { hex } from '@scure/base';
import { RawOldTx, Script } from '@scure/btc-signer/script';
import { sha256x2 } from '@scure/btc-signer/utils';
import { sum } from '../../model/amount.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import { scriptOf } from './address.ts';

export type Wire = ReturnType<typeof RawOldTx.decode>;

export interface Output {
  /** In hex. */
  script: string;
  amount: bigint;
}

export interface Outpoint {
  txid: string;
  index: number;
}

/** An unspent output. */
export interface Coin extends Outpoint {
  amount: bigint;
}

export const SIGHASH_ALL = 1;
export const FINAL_SEQUENCE = 0xffff_ffff;
/** Nodes let a dearer transaction replace one whose input has this or less (BIP 125). */
export const REPLACEABLE_SEQUENCE = 0xffff_fffd;

export const nameOf = ({ txid, index }: Outpoint): string => `${txid}:${index}`;
export const total = (items: { amount: bigint }[]): bigint =>
  sum(items.map(({ amount }) => amount));

export const decode = (raw: string): Wire => RawOldTx.decode(hex.decode(raw));
export const encode = (wire: Wire): string => hex.encode(RawOldTx.encode(wire));
export const idOf = (wire: Wire): string => hex.encode(sha256x2(RawOldTx.encode(wire)).reverse());

export const outpointsOf = ({ inputs }: Wire): Outpoint[] =>
  inputs.map(({ txid, index }) => ({ txid: hex.encode(txid), index }));
export const outputsOf = ({ outputs }: Wire): Output[] =>
  outputs.map(({ script, amount }) => ({ script: hex.encode(script), amount }));

export const memoScript = (memo: Uint8Array): string => hex.encode(Script.encode(['RETURN', memo]));

export function unsigned(coins: Outpoint[], outputs: Output[], sequence = FINAL_SEQUENCE): Wire {
  return {
    version: 1,
    inputs: coins.map(({ txid, index }) => ({
      txid: hex.decode(txid),
      index,
      finalScriptSig: new Uint8Array(),
      sequence,
    })),
    outputs: outputs.map(({ script, amount }) => ({ script: hex.decode(script), amount })),
    lockTime: 0,
  };
}

export function withScripts(wire: Wire, scriptAt: (at: number) => Uint8Array | undefined): Wire {
  const inputs = wire.inputs.map((input, at) => ({
    ...input,
    finalScriptSig: scriptAt(at) ?? new Uint8Array(),
  }));
  return { ...wire, inputs };
}

/** A public key and its signature, which ends in its sighash byte. */
export type Endorsement = [publicKey: Uint8Array, signature: Uint8Array];

/** For inputs that pay this address. Each digest covers every input and output. */
export function inputDigests(wire: Wire, places: number[], address: string): Uint8Array[] {
  const script = hex.decode(scriptOf(address));
  return places.map((at) => {
    const covered = withScripts(wire, (other) => (other === at ? script : undefined));
    return sha256x2(RawOldTx.encode(covered), Uint8Array.of(SIGHASH_ALL, 0, 0, 0));
  });
}

export function endorsementAt(signed: Signatures, at: number): Endorsement {
  const signature = secp256k1.Signature.fromCompact(signatureAt(signed, at).subarray(0, 64));
  return [signed.publicKey, Uint8Array.of(...signature.toDERRawBytes(), SIGHASH_ALL)];
}

export const unlockingScript = ([publicKey, signature]: Endorsement): Uint8Array =>
  Script.encode([signature, publicKey]);
