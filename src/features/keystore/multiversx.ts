// The two files that MultiversX wallets keep a key in: a keystore of version 4, and PEM.

import { equalBytes } from '@noble/curves/abstract/utils';
import { ed25519 } from '@noble/curves/ed25519';
import { hmac } from '@noble/hashes/hmac';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base64, bech32 } from '@scure/base';
import { readPhrase } from '../../keys/phrase.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { aesCtr } from './aes-ctr.ts';
import { damaged, type Fields, findFields, readSealed, textIn } from './fields.ts';
import type { FoundSecret, KeyFormats, LockedSecret } from './key-format.ts';

const toAddress = (publicKey: Uint8Array): string => bech32.encodeFromBytes('erd', publicKey);
const addressOf = (key: Uint8Array): string => toAddress(ed25519.getPublicKey(key));

const KEY_BYTES = 32;
/** The longest phrase is 215 letters and spaces. */
const MOST_SEALED_BYTES = 1024;

const spoilt = (): Error => refusal(say('keyFile.damagedKey'));

/** Both files hold the key, and mostly its public key after it. Either may name its address. */
function checkedKey(bytes: Uint8Array, named: string | undefined): FoundSecret {
  if (bytes.length !== KEY_BYTES && bytes.length !== 2 * KEY_BYTES) throw spoilt();
  const privateKey = bytes.slice(0, KEY_BYTES);
  const address = addressOf(privateKey);
  const beside = bytes.length > KEY_BYTES ? toAddress(bytes.subarray(KEY_BYTES)) : address;
  bytes.fill(0);
  if (beside === address && (named ?? address) === address) return { privateKey };
  privateKey.fill(0);
  throw refusal(say('keyFile.otherAddress'));
}

function checkedPhrase(bytes: Uint8Array): FoundSecret {
  try {
    return { phrase: readPhrase(new TextDecoder().decode(bytes)) };
  } catch {
    // The phrase reader's own message may quote a word.
    throw spoilt();
  } finally {
    bytes.fill(0);
  }
}

function readKeystore(file: Fields): LockedSecret {
  // Files from before there were two kinds name none.
  const kind = file.has('kind') ? textIn(file, 'kind') : 'secretkey';
  if (kind !== 'secretkey' && kind !== 'mnemonic') throw damaged('kind');
  const named = file.get('bech32') ? textIn(file, 'bech32') : undefined;
  const { kdf, iv, ciphertext, mac } = readSealed(file, KEY_BYTES, MOST_SEALED_BYTES);
  return {
    kdf,
    async open(stretched) {
      if (!equalBytes(hmac(sha256, stretched.subarray(16), ciphertext), mac)) return undefined;
      const plain = await aesCtr(stretched, iv, ciphertext);
      return kind === 'mnemonic' ? checkedPhrase(plain) : checkedKey(plain, named);
    },
  };
}

/** Its body is base64 of the key's hex digits, and not the DER that other PEM files hold. */
function readPem(text: string): FoundSecret {
  const count = text.split('-----BEGIN').length - 1;
  if (count > 1) {
    throw refusal(say('keyFile.severalPemKeys', { count }));
  }
  const [, label = '', body] = /-----BEGIN([^\n]{0,300}?)-----([^-]*)-----END/.exec(text) ?? [];
  if (body === undefined) throw refusal(say('keyFile.pemCutShort'));
  let bytes: Uint8Array;
  try {
    bytes = hexToBytes(new TextDecoder().decode(base64.decode(body.replace(/\s/g, ''))));
  } catch {
    throw /\sfor\s/.test(label) ? spoilt() : refusal(say('keyFile.foreignPem'));
  }
  // A validator's file has the same form, and its BLS key would give an address that is nobody's.
  if (/[0-9a-f]{192}/i.test(label)) throw refusal(say('keyFile.validatorPem'));
  return checkedKey(bytes, /erd1[a-z0-9]{58}/.exec(label)?.[0]);
}

const isVersion4 = (file: Fields): boolean => [4, '4'].some((four) => four === file.get('version'));

export const keyFormats: KeyFormats = {
  read(text) {
    if (text.includes('-----BEGIN')) return readPem(text);
    const file = findFields(text);
    return file?.has('crypto') && isVersion4(file) ? readKeystore(file) : undefined;
  },
  write(key) {
    const address = addressOf(key);
    const body = base64.encode(
      utf8ToBytes(bytesToHex(concatBytes(key, ed25519.getPublicKey(key)))),
    );
    const edge = (word: string): string => `-----${word} PRIVATE KEY for ${address}-----`;
    const text = [edge('BEGIN'), ...(body.match(/.{1,64}/g) ?? []), edge('END')].join('\n');
    return { format: 'PEM', text };
  },
};
