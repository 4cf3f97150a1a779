import { sha256 } from '@noble/hashes/sha2';
import { bech32, createBase58check, hex } from '@scure/base';
import type { Spelling } from './network.ts';

/** An address in its family's canonical form, as people write it on one network. */
export function spellAddress(address: string, spelling: Spelling | undefined): string {
  if (!spelling) return address;
  if (spelling.kind === 'base58') {
    const codec = createBase58check(sha256);
    const [version = 0, ...hash] = codec.decode(address);
    return codec.encode(Uint8Array.of(spelling.versions?.[version] ?? version, ...hash));
  }
  const digits = address.slice(2);
  if (spelling.kind === 'prefix') return spelling.prefix + digits;
  return bech32.encode(spelling.prefix, bech32.toWords(hex.decode(digits.toLowerCase())));
}
