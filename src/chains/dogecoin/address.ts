// An address is Base58Check of a version byte and a hash. Its canonical form is the main network's.

import { sha256 } from '@noble/hashes/sha2';
import { base58, createBase58check, hex } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { spellAddress } from '../../model/spelling.ts';
import { say } from '../../model/words/say.ts';
import { KEY_VERSION, SCRIPT_VERSION, TEST_VERSIONS } from './networks.ts';

export function toAddress(version: number, hash: Uint8Array): string {
  return createBase58check(sha256).encode(Uint8Array.of(version, ...hash));
}

export const spell = (address: string, { spelling }: Network): string =>
  spellAddress(address, spelling);

/** Of either network. */
export function readAddress(value: unknown, field: string): string {
  if (typeof value !== 'string' || !/^[DA9n2][1-9A-HJ-NP-Za-km-z]{33,34}$/.test(value))
    throw invalid(field, say('invalid.dogecoinAddress'));
  let bytes: Uint8Array;
  try {
    bytes = createBase58check(sha256).decode(value);
  } catch {
    throw invalid(field, say('invalid.checksum'));
  }
  const version = [KEY_VERSION, SCRIPT_VERSION].find(
    (main) => bytes[0] === main || bytes[0] === TEST_VERSIONS[main],
  );
  if (version === undefined || bytes.length !== 21) throw invalid(field, say('invalid.otherChain'));
  return toAddress(version, bytes.subarray(1));
}

export function readAddressOn(network: Network, value: unknown, field: string): string {
  const address = readAddress(value, field);
  if (spell(address, network) !== value)
    throw invalid(field, say('invalid.otherNetwork', { network: network.name }));
  return address;
}

export const hashIn = (address: string): string =>
  hex.encode(base58.decode(address).subarray(1, 21));

/** The output script that pays an address, in hex. */
export function scriptOf(address: string): string {
  const hash = hashIn(address);
  return base58.decode(address)[0] === KEY_VERSION ? `76a914${hash}88ac` : `a914${hash}87`;
}

/** Nothing for a script that pays no address. */
export function addressIn(script: string): string | undefined {
  const [, keyHash, scriptHash] = /^(?:76a914(.{40})88ac|a914(.{40})87)$/.exec(script) ?? [];
  if (keyHash) return toAddress(KEY_VERSION, hex.decode(keyHash));
  return scriptHash && toAddress(SCRIPT_VERSION, hex.decode(scriptHash));
}
