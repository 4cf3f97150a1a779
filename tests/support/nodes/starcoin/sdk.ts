// The official SDK, and the few spellings of it that the Starcoin tests share.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
export const SDK_PATH = require.resolve('@starcoin/starcoin');
export const sdk = require(SDK_PATH);
const { bcs, encoding, starcoin_types: types, utils } = sdk;
/** The Ed25519 that the SDK itself signs and verifies with. */
const ed25519 = createRequire(SDK_PATH)('@noble/ed25519');

export const [ALICE, BOB, CAROL] = require('../../../vectors/starcoin.json').accounts;

export const toHex = (bytes: Uint8Array) => `0x${Buffer.from(bytes).toString('hex')}`;
export const toBytes = (hex: string) => new Uint8Array(Buffer.from(hex.slice(2), 'hex'));

export function serialized(write: (serializer) => void): Uint8Array {
  const serializer = new bcs.BcsSerializer();
  write(serializer);
  return serializer.getBytes();
}

export const u128 = (value: bigint) => serialized((to) => to.serializeU128(value));
export const byteString = (bytes: Uint8Array) => serialized((to) => to.serializeBytes(bytes));

/** As a node does, it refuses bytes that are not exactly the value's encoding. */
export function decodeExactly(type, hex: string) {
  const value = type.deserialize(new bcs.BcsDeserializer(toBytes(hex)));
  if (encoding.bcsEncode(value) !== hex) throw new Error('Not canonical BCS.');
  return value;
}

/** The payload of a call, as hex. */
export function callData(functionId: string, typeArgs: string[] = [], args: Uint8Array[] = []) {
  const tags = utils.tx.encodeStructTypeTags(typeArgs);
  return encoding.bcsEncode(utils.tx.encodeScriptFunction(functionId, tags, args));
}

export function transferData(token: string, to: string, amount: bigint) {
  return callData('0x1::TransferScripts::peer_to_peer_v2', [token], [toBytes(to), u128(amount)]);
}

export async function verifySigned(hex: string) {
  const { raw_txn: raw, authenticator } = decodeExactly(types.SignedUserTransaction, hex);
  const salt = sdk.crypto_hash.createRawUserTransactionHasher().get_salt();
  const message = Uint8Array.from([...salt, ...toBytes(encoding.bcsEncode(raw))]);
  const publicKey = authenticator.public_key.value;
  if (!(await ed25519.verify(authenticator.signature.value, message, publicKey)))
    throw new Error('The signature is invalid.');
  const hash = sdk.crypto_hash.createUserTransactionHasher().crypto_hash(hex);
  return { raw, publicKey: toHex(publicKey), hash };
}

/** A type or function as nodes spell it: every address with all its digits. */
export function spelt(text: string) {
  return text.replace(/0x([0-9a-f]+)::/gi, (_all, digits) => `0x${digits.padStart(32, '0')}::`);
}
