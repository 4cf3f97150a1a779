// The key files of geth, which the nodes and wallets of XDC, PlatON and Quai write too: Web3 Secret
// Storage of versions 1 to 3, and the wallets of Ethereum's presale.

import { hex } from '@scure/base';
import { keccak_256 } from 'noble-hashes-2/sha3.js';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { evmAddress } from './addresses.ts';
import { aesCtr, openAesCbc } from './aes.ts';
import { macOf } from './cipher.ts';
import {
  addressIn,
  bytesIn,
  countIn,
  damaged,
  type Fields,
  fieldsOf,
  optionalText,
  pbkdf2Of,
  readSealed,
  spoilt,
  unsupported,
} from './fields.ts';
import type { Entry, FoundSecret } from './key-format.ts';
import { sealedPhrase } from './secret.ts';

const KEY_BYTES = 32;
const [CTR, CBC] = ['aes-128-ctr', 'aes-128-cbc'];
const PRESALE_ROUNDS = 2000;

/** The first files of version 1 kept the same values under other names. */
function withLaterNames(crypto: Fields): Fields {
  if (!crypto.has('keyheader')) return crypto;
  const header = fieldsOf(crypto.get('keyheader'), 'KeyHeader');
  const costs = Object.fromEntries(fieldsOf(header.get('kdfparams'), 'KdfParams'));
  return new Map(crypto)
    .set('cipher', CBC)
    .set('cipherparams', { iv: crypto.get('iv') })
    .set('kdf', header.get('kdf'))
    .set('kdfparams', { ...costs, salt: crypto.get('salt') });
}

function secretIn(plain: Uint8Array, address: string | undefined): FoundSecret {
  // Java's integers bring a sign byte, and early geth left out leading zeros.
  const digits = plain.length === KEY_BYTES + 1 && plain[0] === 0 ? plain.subarray(1) : plain;
  if (digits.length > KEY_BYTES) {
    const phrase = sealedPhrase(plain);
    if (!phrase) throw refusal(say('keyFile.foreignContents'));
    return { phrase };
  }
  const privateKey = new Uint8Array(KEY_BYTES);
  privateKey.set(digits, KEY_BYTES - digits.length);
  plain.fill(0);
  return { privateKey, address };
}

export function readKeystore(file: Fields): Entry[] | undefined {
  if (!file.has('crypto')) return undefined;
  const version = countIn(file, 'version');
  if (version > 3) throw unsupported(say('keyFile.version', { version }));
  const crypto = withLaterNames(fieldsOf(file.get('crypto'), 'crypto'));
  const { cipher, kdf, iv, ciphertext, mac } = readSealed(crypto, version < 3 ? [CBC] : [CTR, CBC]);
  const address = addressIn(file, 'address');
  async function open(stretched: Uint8Array): Promise<FoundSecret | undefined> {
    if (macOf(stretched, ciphertext) !== hex.encode(mac)) return undefined;
    const key = version < 3 ? keccak_256(stretched.subarray(0, 16)) : stretched;
    const plain = await (cipher === CBC ? openAesCbc : aesCtr)(key, iv, ciphertext);
    key.fill(0);
    if (!plain) throw spoilt();
    return secretIn(plain, address);
  }
  return [{ name: optionalText(file.get('name')), address, open: (unlock) => unlock(kdf, open) }];
}

/** It has no MAC: only its address tells a wrong password. */
export function readPresale(file: Fields): Entry[] | undefined {
  if (!file.has('encseed')) return undefined;
  const sealed = bytesIn(file, 'encseed', 32, 4096);
  if (sealed.length % 16 !== 0) throw damaged('encseed');
  const address = `0x${hex.encode(bytesIn(file, 'ethaddr', 20))}`;
  async function open(stretched: Uint8Array): Promise<FoundSecret | undefined> {
    const seed = await openAesCbc(stretched, sealed.subarray(0, 16), sealed.subarray(16));
    const privateKey = seed && keccak_256(seed);
    seed?.fill(0);
    return privateKey && evmAddress(privateKey) === address ? { privateKey } : undefined;
  }
  // The password is its own salt.
  return [{ address, open: (unlock) => unlock((own) => pbkdf2Of(own, PRESALE_ROUNDS), open) }];
}
