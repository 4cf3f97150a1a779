// A Quai address is made like Ethereum's, but its first nine bits say where it lives: a byte for
// the zone, then a bit for the ledger.

import { checksumAddress, concatHex, keccak256, numberToHex } from 'viem';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { readSpeltAddress } from '../evm/index.ts';

export const HOME_ZONE = 'Cyprus-1';
const REGIONS = ['Cyprus', 'Paxos', 'Hydra'];

/** Whether it is in Cyprus-1 and on the Quai ledger. One key in 512 has such an address. */
export function isUsableAddress(address: string): boolean {
  return /^0x00[0-7][0-9a-f]{37}$/i.test(address);
}

/** Qi is the network's second coin, held in unspent outputs. */
export function isQiAddress(address: Hex): boolean {
  return /^0x..[89a-f]/i.test(address);
}

/** The name of its zone, if it is in one of the nine. */
export function zoneOf(address: Hex): string | undefined {
  const [, region, zone] = /^0x([0-2])([0-2])/.exec(address) ?? [];
  return region && `${REGIONS[Number(region)]}-${Number(zone) + 1}`;
}

/** Gives the EIP-55 form, which the node insists on. Other chains' spellings are refused. */
export function readQuaiAddress(value: unknown, field: string): Hex {
  if (typeof value !== 'string' || !/^0x[0-9a-f]{40}$/i.test(value))
    throw invalid(field, say('invalid.quaiAddress'));
  const { address, chainIds } = readSpeltAddress(value, field);
  if (chainIds) throw invalid(field, say('invalid.checksum'));
  return address;
}

/** Where a deployment lands, if that is usable. If not, the node searches for another place. */
export function contractAddress(sender: string, nonce: bigint, code: Hex): Hex {
  const digest = keccak256(concatHex([sender as Hex, numberToHex(nonce, { size: 8 }), code]));
  return checksumAddress(`0x${digest.slice(-40)}`);
}
