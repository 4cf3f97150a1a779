// Dogecoin by libraries that share no code with ours. bitcore-lib-doge patches `elliptic` so that
// P-256 breaks: no Neo test may import this file.
import * as bitcoin from 'bitcoinjs-lib';
import * as bitcoinMessage from 'bitcoinjs-message';
import bitcore from 'bitcore-lib-doge';
import { HDNodeWallet } from 'ethers';

export { bitcoin, bitcore };

export const DOGE = 100_000_000;
const PHRASE = 'test test test test test test test test test test test junk';
const MESSAGE_PREFIX = '\x19Dogecoin Signed Message:\n';

function chain(name: string, genesis: string) {
  const { pubkeyhash, scripthash, privatekey } = bitcore.Networks[name];
  const prefixes = { pubKeyHash: pubkeyhash, scriptHash: scripthash, wif: privatekey };
  return { id: `bip122:${genesis.slice(0, 32)}`, name, genesis, bech32: '', ...prefixes };
}

export const MAIN = chain(
  'livenet',
  '1a91e3dace36e2be3bf030a65679fe821aa1d6ef92e7c9902eb318182c355691',
);
export const TEST = chain(
  'testnet',
  'bb0a78264637406b6360aad926284d544d7049f45189db5664f3c4d07350559e',
);

export function personOf(key: Uint8Array) {
  const privateKey = new bitcore.PrivateKey(Buffer.from(key).toString('hex'));
  const address = privateKey.toAddress().toString();
  const publicKey = privateKey.toPublicKey().toBuffer();
  const signer = {
    publicKey,
    sign(digest: Buffer) {
      const signed = bitcore.crypto.ECDSA.sign(digest, privateKey);
      return Buffer.concat([signed.r, signed.s].map((part) => part.toBuffer({ size: 32 })));
    },
  };
  const testAddress = privateKey.toAddress('testnet').toString();
  return { key, address, testAddress, publicKey: publicKey.toString('hex'), signer };
}

const root = HDNodeWallet.fromPhrase(PHRASE, '', 'm');
export const personAt = (path: string) =>
  personOf(Buffer.from(root.derivePath(path).privateKey.slice(2), 'hex'));
export const [ALICE, BOB, CAROL] = [0, 1, 2].map((n) => personAt(`m/44'/3'/${n}'/0/0`));

export const scriptOf = (address: string) => bitcore.Script.fromAddress(address).toBuffer();

export function addressOf(script: Buffer, network = MAIN) {
  try {
    return bitcoin.address.fromOutputScript(script, network);
  } catch {
    return undefined;
  }
}

/** Each output as its address (or else its script) and its value. */
export const outputsOf = (transaction, network = MAIN) =>
  transaction.outs.map(({ script, value }) => [
    addressOf(script, network) ?? script.toString('hex'),
    value,
  ]);

/** Runs an input's script as a node would. */
export function unlocks(raw: string, at: number, script: Buffer) {
  const { Interpreter } = bitcore.Script;
  const flags = ['P2SH', 'STRICTENC', 'DERSIG', 'LOW_S', 'MINIMALDATA', 'NULLFAIL'].reduce(
    (all, name) => all | Interpreter[`SCRIPT_VERIFY_${name}`],
    0,
  );
  const transaction = new bitcore.Transaction(raw);
  const locking = bitcore.Script.fromBuffer(script);
  return new Interpreter().verify(transaction.inputs[at].script, locking, transaction, at, flags);
}

export const verifyMessage = (text: string, address: string, signature: string) =>
  bitcoinMessage.verify(text, address, Buffer.from(signature, 'hex'), MESSAGE_PREFIX);
export const signMessage = (text: string, key: Uint8Array) =>
  bitcoinMessage.sign(text, Buffer.from(key), true, MESSAGE_PREFIX).toString('hex');

let made = 0;

/** A transaction from nowhere, which pays each `[address, value]`. */
export function madeUp(payments, { isReward = false, inputScript = Buffer.of(0x51) } = {}) {
  const transaction = new bitcoin.Transaction();
  const source = isReward ? Buffer.alloc(32) : bitcoin.crypto.sha256(Buffer.from(`${made}`));
  transaction.addInput(source, isReward ? 0xffffffff : 0, made++, inputScript);
  for (const [address, value] of payments)
    transaction.addOutput(scriptOf(address), Math.round(value));
  return transaction;
}

/** It spends the first output of each of `sources`. A payee is an address or a script. */
export function psbtOf(sources, payments, input = {}) {
  const psbt = new bitcoin.Psbt({ network: MAIN, maximumFeeRate: 1e9 }).setVersion(1);
  for (const source of sources)
    psbt.addInput({ hash: source.getId(), index: 0, nonWitnessUtxo: source.toBuffer(), ...input });
  for (const [payee, value] of payments)
    psbt.addOutput({
      script: typeof payee === 'string' ? scriptOf(payee) : payee,
      value: Math.round(value),
    });
  return psbt;
}

export const readPsbt = (text: string) =>
  bitcoin.Psbt.fromBase64(text, { network: MAIN, maximumFeeRate: 1e9 });
