import type { Unit } from './amount.ts';

/** How people write addresses on a network, where that differs from the family's own form. */
export interface Spelling {
  /** `prefix` puts the prefix in place of `0x`; `bech32` encodes the same bytes under it. */
  kind: 'prefix' | 'bech32' | 'base58';
  /** For `base58`, each character that an address may begin with. */
  prefix: string;
  /** For `base58`, the version byte in place of each of the canonical form's. */
  versions?: Record<number, number>;
}

export interface Network {
  /** CAIP-2, as in `eip155:50`. */
  id: string;
  family: string;
  name: string;
  coin: Unit;
  /** In order of preference. */
  rpcUrls: string[];
  /** A transaction's hash is appended to this. */
  explorerTxUrl?: string;
  spelling?: Spelling;
  /** The lowest price for a unit of gas that the network passes on. */
  feeFloor?: bigint;
  /** The lowest tip that its pools take. */
  tipFloor?: bigint;
  /** Its public nodes refuse a transaction whose gas limit times its fee cap is more than this. */
  feeCeiling?: bigint;
  isTest?: boolean;
  /** It stands for whichever development chain runs on this computer. */
  isLocal?: boolean;
  /** It has no tokens. */
  isCoinOnly?: boolean;
  /** A payment of its coin can carry a note. */
  takesNotes?: boolean;
  /** Its family has no `replacement`, so screens offer no speed-up or cancellation. */
  cannotReplace?: boolean;
  /** Names for the ways in which it departs from its family. Only that family reads them. */
  traits?: string[];
  /** Never stored. Its first URL is asked once, unverified, and nothing is learnt from the answer. */
  isProbe?: boolean;
}

/** A whole network that the person added, or just their changes to a built-in one. */
export type StoredNetwork = Pick<Network, 'id'> & Partial<Network>;

/** The chain's own id: `50` in `eip155:50`. */
export function referenceOf(networkId: string): string {
  return networkId.slice(networkId.indexOf(':') + 1);
}

/** The part of a CAIP-2 id before the colon. */
export const namespaceOf = (chainId: string): string => chainId.split(':', 1)[0] ?? '';
