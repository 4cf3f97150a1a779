// The methods of COZ's WalletConnect SDK, with the results that Neon Wallet gives.

import { utf8ToBytes } from '@noble/hashes/utils';
import { encryptEcies } from '../../keys/ecies.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { isObject, readObject, readString } from '../../model/fields.ts';
import type { EciesPayload } from '../../model/signing.ts';
import type { PeerProtocol, PeerQuestion, PeerView } from '../shared/peer.ts';
import { hashOf } from './address.ts';
import { readSome, sizeOf, toBase64 } from './bytes.ts';
import { readCurvePoint, readPayload } from './encryption.ts';
import { readMessage, verifyMessage } from './message.ts';
import { MAGICS } from './networks.ts';
import { calculateFee, getNetworkVersion, testInvoke, traverseIterator } from './peer-reads.ts';
import { decodeSigned, VERSION } from './raw-transaction.ts';
import type { Signable } from './signable.ts';
import { readTransaction, type Transaction } from './transaction.ts';

type Question = PeerQuestion<Signable, Transaction>;

/** From this `wccv` on, a ByteArray may be hex. */
const HEX_VERSION = 3;
const MAX_NOTE_LENGTH = 1000;
const MAX_KEYS = 100;
/** Of all copies together. Encrypting has no prompt to slow a dApp down. */
const MAX_ENCRYPTED_BYTES = 1_000_000;

/** The SDK spreads its parameters, so an array comes as an object with keys "0", "1" and so on. */
function positional(params: unknown): unknown[] {
  if (Array.isArray(params)) return params;
  const fields = readObject(params, 'params');
  return [fields[0], fields[1], fields[2]];
}

function noteOf(params: unknown): string | undefined {
  const note = isObject(params) && params.contextualMessage;
  return typeof note === 'string' ? note.slice(0, MAX_NOTE_LENGTH) : undefined;
}

function readCalls(params: unknown, { accounts, linkParameters }: PeerView): Transaction {
  const spelling = Number(linkParameters.wccv) < HEX_VERSION ? 'base64' : 'hex or base64';
  const transaction = readTransaction(params, hashOf(accounts[0].address), spelling);
  return { ...transaction, note: noteOf(params) };
}

function signerOf({ signers }: Transaction, { accounts }: PeerView): string {
  const own = accounts.find(({ address }) =>
    signers.some(({ account }) => account === hashOf(address)),
  );
  if (!own) throw new CodedError(Code.unauthorized, 'None of the signers is a connected account.');
  return own.address;
}

/** The request's own calls, with all else that was signed. */
function toBuilt(result: unknown, params: unknown): unknown {
  const raw = readString(result, 'transaction');
  const { hash, script, nonce, validUntilBlock, systemFee, networkFee, witnesses } =
    decodeSigned(raw);
  const { contextualMessage: _note, ...calls } = readObject(params, 'params');
  return {
    ...{ ...calls, hash, script, version: VERSION, size: sizeOf(raw) },
    ...{ nonce: Number(nonce), validUntilBlock: Number(validUntilBlock) },
    ...{ systemFee: `${systemFee}`, networkFee: `${networkFee}` },
    witnesses: witnesses.map(({ invocation, verification }) => ({
      invocation: toBase64(invocation),
      verification: toBase64(verification),
    })),
  };
}

function encryptForEach([message, publicKeys]: unknown[]): Promise<EciesPayload[]> {
  const plain = utf8ToBytes(readString(message, 'message'));
  const keys = readSome(publicKeys, 'publicKeys', MAX_KEYS, readCurvePoint);
  if (plain.length * keys.length > MAX_ENCRYPTED_BYTES)
    throw invalid('message', `its copies would be longer than ${MAX_ENCRYPTED_BYTES} bytes in all`);
  return Promise.all(keys.map((key) => encryptEcies(plain, key)));
}

function askToDecrypt(payloads: EciesPayload[], params: unknown, { accounts }: PeerView): Question {
  const signable: Signable = { kind: 'decrypt', payloads, note: noteOf(params) };
  return { address: accounts[0].address, signable };
}

export const peer: PeerProtocol<Signable, Transaction> = {
  unusedMethods: ['withContext'],

  // The SDK's decrypt() sends its payload under the name `encrypt`.
  methodMeant: (name, params) =>
    name === 'encrypt' && isObject(positional(params)[0]) ? 'decrypt' : name,

  methods: {
    invokeFunction: {
      ask(params, view) {
        const transaction = readCalls(params, view);
        return { address: signerOf(transaction, view), transaction, to: 'node' };
      },
    },
    signTransaction: {
      ask(params, view) {
        const transaction = { ...readCalls(params, view), isForAsker: true };
        const address = signerOf(transaction, view);
        const { built } = transaction;
        const magic = MAGICS[view.network.id];
        return built && magic
          ? { address, signable: { ...transaction, kind: 'built', built, magic } }
          : { address, transaction, to: 'asker' };
      },
      reply: toBuilt,
    },
    testInvoke: {
      answer: async (params, view) =>
        (await testInvoke(readCalls(params, view), view.network)).result,
    },
    calculateFee: { answer: (params, view) => calculateFee(readCalls(params, view), view) },
    traverseIterator: {
      answer: (params, { network }) => traverseIterator(positional(params), network),
    },

    signMessage: {
      ask(params, { accounts, network }) {
        const message = readMessage(params, network.id);
        const signable: Signable = { kind: 'message', message, note: noteOf(params) };
        return { address: accounts[0].address, signable };
      },
    },
    verifyMessage: { answer: verifyMessage },

    encrypt: { answer: (params) => encryptForEach(positional(params)) },
    decrypt: {
      ask: (params, view) =>
        askToDecrypt([readPayload(positional(params)[0], 'payload')], params, view),
      reply: (result) => readObject(result, 'result').message,
    },
    decryptFromArray: {
      ask(params, view) {
        const payloads = readSome(positional(params)[0], 'payloads', MAX_KEYS, readPayload);
        return askToDecrypt(payloads, params, view);
      },
    },

    getWalletInfo: { answer: () => ({ isLedger: false }) },
    getNetworkVersion: { answer: (_params, { network }) => getNetworkVersion(network) },
    wipeRequests: { afterWithdrawing: (methods) => methods },
  },
};
