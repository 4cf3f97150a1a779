// What is asked of a key, and what comes back. None of it is a key.

export type Curve = 'secp256k1' | 'p256' | 'ed25519';

/** A key's answer to a list of messages. On the two ECDSA curves a message is a 32-byte digest. */
export interface Signatures {
  /** Compressed, on the ECDSA curves. */
  publicKey: Uint8Array;
  /** One for each message: 64 bytes, with a low s, and on secp256k1 then a recovery id of 0 or 1. */
  signatures: Uint8Array[];
}

/** x25519-xsalsa20-poly1305, as in MetaMask's eth_decrypt and the wallets forked from it. */
export interface BoxEnvelope {
  nonce: Uint8Array;
  ephemPublicKey: Uint8Array;
  ciphertext: Uint8Array;
}

export type BoxRequest = { kind: 'encryption-key' } | { kind: 'decrypt'; envelope: BoxEnvelope };

/** The ECIES of Neon's dappkit. Each field is hex. */
export interface EciesPayload {
  randomVector: string;
  cipherText: string;
  dataTag: string;
  ephemPublicKey: string;
}

export type Decryption = BoxRequest | { kind: 'ecies'; payloads: EciesPayload[] };

/** The public keys of one phrase on one curve, by BIP-32 path. */
export type PublicKeyAt = (path: string) => Uint8Array;

export function signatureAt({ signatures }: Signatures, at = 0): Uint8Array {
  const signature = signatures[at];
  if (!signature) throw new RangeError(`Signature ${at} is missing.`);
  return signature;
}
