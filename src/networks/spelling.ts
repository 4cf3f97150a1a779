import { bech32, hex } from '@scure/base';
import type { Spelling } from './network.ts';

/** An address in its family's canonical form, as people write it on one network. */
export function spellAddress(address: string, spelling: Spelling | undefined): string {
  if (!spelling) return address;
  const digits = address.slice(2);
  if (spelling.kind === 'prefix') return spelling.prefix + digits;
  return bech32.encode(spelling.prefix, bech32.toWords(hex.decode(digits.toLowerCase())));
}
