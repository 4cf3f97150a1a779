// A bare key or phrase. No message quotes any part of a key.
import { equalBytes } from '@noble/curves/abstract/utils';
import { ed25519 } from '@noble/curves/ed25519';
import { hex } from '@scure/base';
import { readPhrase } from '../../keys/phrase.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { evmAddress } from './addresses.ts';
import type { Entry } from './key-format.ts';

const KEY_BYTES = 32;
const KEY_DIGITS = 2 * KEY_BYTES;

/** For a phrase that nobody typed: the phrase reader's own message may quote a word. */
export function quietPhrase(text: string): string | undefined {
  try {
    return readPhrase(text);
  } catch {
    return undefined;
  }
}

/** Wipes the bytes. */
export function sealedPhrase(bytes: Uint8Array): string | undefined {
  const phrase = quietPhrase(new TextDecoder().decode(bytes));
  bytes.fill(0);
  return phrase;
}

/** A key may have been wrapped over lines, or copied with its quotes. */
export const joined = (text: string): string => text.replace(/[\s"'`“”‘’]/g, '');

export function looksLikeHex(text: string): boolean {
  const digits = joined(text).replace(/^xdc/i, '');
  const hexCount = digits.replace(/[^0-9a-f]/gi, '').length;
  return /^0x/i.test(digits) || (hexCount >= 24 && hexCount >= digits.length * 0.9);
}

function readHexKey(text: string): Uint8Array {
  const digits = joined(text).replace(/^(0x|xdc)/i, '');
  const stray = digits.search(/[^0-9a-f]/i);
  if (stray >= 0) throw refusal(say('secrets.strayCharacter', { place: stray + 1 }));
  if (digits.length === 40 || digits.length === 32) throw refusal(say('secrets.isAddress'));
  if (digits.length === KEY_DIGITS) return hex.decode(digits.toLowerCase());
  if (digits.length === 2 * KEY_DIGITS) {
    // Ed25519 tools write the public key after the key.
    const pair = hex.decode(digits.toLowerCase());
    const [key, beside] = [pair.slice(0, KEY_BYTES), pair.slice(KEY_BYTES)];
    pair.fill(0);
    if (equalBytes(ed25519.getPublicKey(key), beside)) return key;
  }
  throw refusal(say('secrets.keyLength', { digits: KEY_DIGITS, count: digits.length }));
}

export function hexEntry(text: string, origin: { family?: string; address?: string } = {}): Entry {
  const privateKey = readHexKey(text);
  return {
    address: origin.address ?? (origin.family ? undefined : evmAddress(privateKey)),
    open: () => ({ privateKey, ...origin }),
  };
}
