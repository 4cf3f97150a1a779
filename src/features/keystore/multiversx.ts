// The two files that MultiversX wallets keep a key in: a keystore of version 4, and PEM.

import { equalBytes } from '@noble/curves/abstract/utils';
import { ed25519 } from '@noble/curves/ed25519';
import { hmac } from '@noble/hashes/hmac';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base64, bech32 } from '@scure/base';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { aesCtr } from './aes.ts';
import { damaged, type Fields, fieldsOf, readSealed, spoilt, textIn } from './fields.ts';
import type { Entry, FoundSecret } from './key-format.ts';
import { sealedPhrase } from './secret.ts';

const toAddress = (publicKey: Uint8Array): string => bech32.encodeFromBytes('erd', publicKey);
const addressOf = (key: Uint8Array): string => toAddress(ed25519.getPublicKey(key));

const KEY_BYTES = 32;
const family = 'multiversx';

/** Both files hold the key, and mostly its public key after it. Either may name its address. */
function checkedKey(
  bytes: Uint8Array,
  named: string | undefined,
): { privateKey: Uint8Array; family: string } {
  if (bytes.length !== KEY_BYTES && bytes.length !== 2 * KEY_BYTES) throw spoilt();
  const privateKey = bytes.slice(0, KEY_BYTES);
  const address = addressOf(privateKey);
  const beside = bytes.length > KEY_BYTES ? toAddress(bytes.subarray(KEY_BYTES)) : address;
  bytes.fill(0);
  if (beside === address && (named ?? address) === address) return { privateKey, family };
  privateKey.fill(0);
  throw refusal(say('keyFile.otherAddress'));
}

export function readVersion4(file: Fields): Entry[] | undefined {
  if (!file.has('crypto') || String(file.get('version')) !== '4') return undefined;
  // Files from before there were two kinds name none.
  const kind = file.has('kind') ? textIn(file, 'kind') : 'secretkey';
  if (kind !== 'secretkey' && kind !== 'mnemonic') throw damaged('kind');
  const address = file.get('bech32') ? textIn(file, 'bech32') : undefined;
  const crypto = fieldsOf(file.get('crypto'), 'crypto');
  const { kdf, iv, ciphertext, mac } = readSealed(crypto, ['aes-128-ctr']);
  async function open(stretched: Uint8Array): Promise<FoundSecret | undefined> {
    if (!equalBytes(hmac(sha256, stretched.subarray(16), ciphertext), mac)) return undefined;
    const plain = await aesCtr(stretched, iv, ciphertext);
    if (kind === 'secretkey') return checkedKey(plain, address);
    const phrase = sealedPhrase(plain);
    if (!phrase) throw spoilt();
    return { phrase, family };
  }
  return [{ address, open: (unlock) => unlock(kdf, open) }];
}

/** Its body is base64 of the key's hex digits, and not the DER that other PEM files hold. */
function readBlock(block: string): Entry {
  const [, label = '', body] = /^([^\n]{0,300}?)-----([^-]*)-----END/.exec(block) ?? [];
  if (body === undefined) throw refusal(say('keyFile.pemCutShort'));
  let bytes: Uint8Array;
  try {
    bytes = hexToBytes(new TextDecoder().decode(base64.decode(body.replace(/\s/g, ''))));
  } catch {
    throw /\sfor\s/.test(label) ? spoilt() : refusal(say('keyFile.foreignPem'));
  }
  // A validator's file has the same form, and its BLS key would give an address that is nobody's.
  if (/[0-9a-f]{192}/i.test(label)) throw refusal(say('keyFile.validatorPem'));
  const secret = checkedKey(bytes, /erd1[a-z0-9]{58}/.exec(label)?.[0]);
  return { address: addressOf(secret.privateKey), open: () => secret };
}

export const readPem = (text: string): Entry[] => text.split('-----BEGIN').slice(1).map(readBlock);

export function writePem(key: Uint8Array): { format: string; text: string } {
  const address = addressOf(key);
  const body = base64.encode(utf8ToBytes(bytesToHex(concatBytes(key, ed25519.getPublicKey(key)))));
  const edge = (word: string): string => `-----${word} PRIVATE KEY for ${address}-----`;
  const text = [edge('BEGIN'), ...(body.match(/.{1,64}/g) ?? []), edge('END')].join('\n');
  return { format: 'PEM', text };
}
