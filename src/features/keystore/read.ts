// From whatever was pasted or chosen to the secrets in it. This runs in the page, never in the worker.
import { atField } from '../../model/field-error.ts';
import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { readKeystore, readPresale } from './ethereum.ts';
import { addressIn, type Fields, fieldsOf, optionalText, parseJson } from './fields.ts';
import { refuseForeign } from './foreign.ts';
import type { Entry, Stretch, Unlock } from './key-format.ts';
import { readVault } from './metamask.ts';
import { readPem, readVersion4 } from './multiversx.ts';
import { readNep6 } from './neo.ts';
import { readNote } from './note.ts';
import { hexEntry, looksLikeHex } from './secret.ts';

const SECRET_FIELD = /^(private|(private|priv|secret)_?key|wif|mnemonic|(seed_?)?phrase)$/;
const SEALED = /ciphertext|kdfparams|"scrypt"|"encseed"|"salt"/i;
const STATE = /"(metamask|preferences|addressBook|PreferencesController)"\s*:/;
/** They come along when a tool's output is saved to a file. */
const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;
const MOST_DEPTH = 4;

/** As geth with no password, Starcoin's console and EtherWallet write a key. */
function readPlainFields(file: Fields): Entry[] | undefined {
  const address = addressIn(file, 'address') ?? addressIn(file, 'account');
  const family = address && /^0x[0-9a-f]{32}$/.test(address) ? 'starcoin' : undefined;
  const entries = [...file].flatMap(([field, value]) => {
    const text = SECRET_FIELD.test(field) ? optionalText(value) : undefined;
    if (!text) return [];
    if (!looksLikeHex(text)) return readNote(text);
    if (family && text.length > 66) throw refusal(say('keyFile.isSharedKey'));
    return hexEntry(text, { family, address });
  });
  return entries.length > 0 ? entries : undefined;
}

/** Tools wrap what they export: web3.js in a list, Starcoin's console in `ok`. */
function readJson(value: unknown, depth = 0): Entry[] {
  if (depth > MOST_DEPTH || typeof value !== 'object' || value === null) return [];
  const file = isObject(value) ? fieldsOf(value, 'file') : new Map();
  return (
    readNep6(file) ??
    readVersion4(file) ??
    readKeystore(file) ??
    readPresale(file) ??
    readPlainFields(file) ??
    Object.values(value).flatMap((inner) => readJson(inner, depth + 1))
  );
}

/** JSON that was copied with a line around it, or as a string, or through a word processor. */
function findJson(text: string): unknown {
  const value = parseJson(text);
  if (typeof value === 'string') return findJson(value);
  const braced = text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1).replace(/[“”]/g, '"');
  return value ?? parseJson(braced) ?? parseJson(braced.replaceAll('\\"', '"'));
}

async function readAll(text: string, unlock: Unlock): Promise<Entry[]> {
  if (!text) throw refusal(say('secrets.empty'));
  refuseForeign(text);
  if (text.includes('-----BEGIN')) return readPem(text);
  const json = findJson(text);
  if (text.includes('KeyringController') && !json) throw refusal(say('keyFile.isBrowserStore'));
  const isWordList = Array.isArray(json) && json.every((word) => typeof word === 'string');
  if (typeof json !== 'object' || isWordList) {
    if (SEALED.test(text) && /[{}]/.test(text)) throw refusal(say('keyFile.notJson'));
    if (text.includes('\0')) throw refusal(say('keyFile.unknown'));
    return readNote(text);
  }
  const inVault = isObject(json) ? await readVault(fieldsOf(json, 'file'), unlock) : undefined;
  const entries = inVault ?? readJson(json);
  if (entries.length > 0) return entries;
  throw refusal(say(STATE.test(text) ? 'keyFile.isSettings' : 'keyFile.unknown'));
}

/** One entry at least, and each address once. Only a vault needs its password for this. */
export async function readEntries(given: string, unlock: Unlock): Promise<Entry[]> {
  // Documents and chat programs put invisible marks and wide forms into what is copied from them.
  const text = given.normalize('NFKC').replace(/\p{Cf}/gu, '');
  const entries = await readAll(text.replace(COLOUR_CODE, '').trim(), unlock);
  return [...Map.groupBy(entries, (entry) => entry.address ?? entry).values()].flatMap((same) =>
    same.slice(0, 1),
  );
}

/**
 * geth takes a password as it was typed, BIP-38 and NEP-2 in NFC form, and ethers in NFKC. Another
 * keyboard may have given NFD, and a copy may have brought a space along.
 */
export function unlockWith(typed: string, stretch: Stretch): Unlock {
  const forms = ['NFC', 'NFKC', 'NFD'].map((form) => typed.normalize(form));
  return async (kdf, open) => {
    for (const password of new Set([typed, ...forms, typed.trim()])) {
      const settings = typeof kdf === 'function' ? kdf(new TextEncoder().encode(password)) : kdf;
      const stretched = await stretch(password, settings);
      try {
        const opened = await open(stretched);
        if (opened !== undefined) return opened;
      } finally {
        stretched.fill(0);
      }
    }
    throw atField('file-password', say(typed ? 'keyFile.wrongPassword' : 'keyFile.hasPassword'));
  };
}
