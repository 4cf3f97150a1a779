// Files that people take for key files, and that Valise can only name.
import { refusal } from '../../model/refusal.ts';
import type { WordKey } from '../../model/words/say.ts';
import { say } from '../words.ts';

type Signs = [RegExp, Extract<WordKey, `keyFile.is${string}`>][];

/** So many of a file's first bytes tell its kind. */
export const HEAD_BYTES = 64;

/** Matched against those bytes, one character each. */
const BINARY: Signs = [
  // Berkeley DB's number for a B-tree.
  [/^.{12}b1\cE\0/s, 'keyFile.isWalletDat'],
  [/^SQLite format 3/, 'keyFile.isDatabase'],
  [/^.{2}org\.dogecoin\./s, 'keyFile.isDogecoinApp'],
  [/^(%PDF|PK\cC\cD|\{\\rtf|\xd0\xcf\cQ\xe0)/, 'keyFile.isDocument'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|.{4}ftyp)/s, 'keyFile.isPicture'],
];

const TEXT: Signs = [
  [/"format"\s*:\s*"valise-backup"/, 'keyFile.isBackup'],
  [/"locked"\s*:\s*true.*"private"|"private"\s*:\s*"U2FsdGVk/s, 'keyFile.isEtherWallet'],
  // "Salted__", as OpenSSL starts what it encrypts.
  [/^U2FsdGVkX1/, 'keyFile.isDogecoinApp'],
  [/"initializationVector"/, 'keyFile.isPelagusVault'],
  [/"checksum"\s*:\s*\{\s*"(function|params|message)"/, 'keyFile.isValidator'],
  [/"encSeed"\s*:\s*\{|"wallet-seed"/, 'keyFile.isFirstMetaMask'],
  [/^\W*([xyzt]prv|dgpv)[0-9a-zA-Z]{100,}\W*$/, 'keyFile.isExtendedKey'],
];

function refuseBy(signs: Signs, text: string): void {
  const [, key] = signs.find(([sign]) => sign.test(text)) ?? [];
  if (key) throw refusal(say(key));
}

export const refuseBinary = (head: Uint8Array): void =>
  refuseBy(BINARY, String.fromCharCode(...head.subarray(0, HEAD_BYTES)));

export const refuseForeign = (text: string): void => refuseBy(TEXT, text);
