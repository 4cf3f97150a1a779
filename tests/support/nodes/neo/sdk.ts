// neon-core and dappkit, as the reference for everything that Valise writes for Neo.
import { createRequire } from 'node:module';
import { p256 } from '@noble/curves/nist';
import { mnemonicToSeedSync } from '@scure/bip39';
import { deriveP256Key } from '../../../../src/keys/slip10.ts';
import vectors from '../../../vectors/neo.json' with { type: 'json' };

const require = createRequire(import.meta.url);
export const { sc, tx, u, wallet, CONST } = require('@cityofzion/neon-core');
export const { NeonInvoker, NeonSigner } = require('@cityofzion/neon-dappkit');

/** neon-core lacks the attribute. A test holds these bytes to ones that neo-go took. */
class Conflicts extends tx.TransactionAttribute {
  static deserialize = (stream) => Object.assign(new Conflicts(), { bytes: stream.read(33) });
  size = 33;
  serialize = () => this.bytes;
  export = () => this;
  get hash() {
    return `0x${u.reverseHex(this.bytes.slice(2))}`;
  }
}
const otherAttribute = tx.TransactionAttribute.deserialize.bind(tx.TransactionAttribute);
const attributesRead = [];
tx.TransactionAttribute.deserialize = (stream) => {
  attributesRead.push((stream.peek(1) === '21' ? Conflicts.deserialize : otherAttribute)(stream));
  return attributesRead.at(-1);
};

/** neon-core reads a transaction's attributes, and then drops them. */
export function decodeTransaction(bytes: string) {
  attributesRead.length = 0;
  return Object.assign(tx.Transaction.deserialize(bytes), { attributes: [...attributesRead] });
}

export const MAINNET = CONST.MAGIC_NUMBER.MainNet;
export const TESTNET = CONST.MAGIC_NUMBER.TestNet;
export const GAS = `0x${CONST.NATIVE_CONTRACT_HASH.GasToken}`;
export const NEO = `0x${CONST.NATIVE_CONTRACT_HASH.NeoToken}`;
export const ONE_GAS = 100_000_000n;

/** The test phrase's accounts. The vectors vouch for each key by its public key. */
export const [ALICE, BOB, CAROL] = vectors.accounts.map((account) => {
  const key = deriveP256Key(mnemonicToSeedSync(vectors.phrase), account.path);
  if (Buffer.from(p256.getPublicKey(key)).toString('hex') !== account.publicKey)
    throw new Error(`The key at ${account.path} is not the vectors'.`);
  return { ...account, key, sdk: new wallet.Account(Buffer.from(key).toString('hex')) };
});

export function transferCall(scriptHash: string, from: string, to: string, amount: bigint) {
  const args = [
    { type: 'Hash160', value: from },
    { type: 'Hash160', value: to },
    { type: 'Integer', value: `${amount}` },
    { type: 'Any', value: null },
  ];
  return { scriptHash, operation: 'transfer', args };
}

/** As the dApp SDK's `sendRequest` spreads them, after a trip through JSON. */
export function asSdkSends(params: object, contextualMessage?: string) {
  return JSON.parse(JSON.stringify({ ...params, contextualMessage }));
}

export function sdkScript(invocations: object[]): string {
  return new NeonInvoker({}).buildScriptHex({ invocations });
}

/** The transaction that a Built stands for. `own` is the signer that names no account. */
export function sdkTransaction(built, own = ALICE) {
  const signers = NeonInvoker.buildMultipleSigner([own.sdk], built.signers);
  return new tx.Transaction({
    ...built,
    signers: signers.map((signer) => tx.Signer.fromJson(signer.toJson())),
    witnesses: (built.witnesses ?? []).map((witness) => tx.Witness.fromJson(witness)),
  });
}

export function keysOf({ verificationScript }) {
  const script = verificationScript.toBigEndian();
  const keys = wallet.getPublicKeysFromVerificationScript(script);
  const isOneKey = script.startsWith('0c');
  return { keys, needed: isOneKey ? 1 : wallet.getSigningThresholdFromVerificationScript(script) };
}

/** Whether the witness at this place is that signer's, and signs this transaction. */
export function isWitnessed(transaction, at: number, magic: number): boolean {
  const witness = transaction.witnesses[at];
  if (!witness?.invocationScript.byteLength) return false;
  const { keys, needed } = keysOf(witness);
  const message = transaction.getMessageForSigning(magic);
  const signatures = wallet.getSignaturesFromInvocationScript(
    witness.invocationScript.toBigEndian(),
  );
  const signed = keys.filter((key) => signatures.some((one) => wallet.verify(message, one, key)));
  return transaction.signers[at].account.equals(witness.scriptHash) && signed.length >= needed;
}
