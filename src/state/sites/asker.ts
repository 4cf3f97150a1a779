import type { Source } from '../../model/source.ts';
import type { Site } from './grants.ts';

/** What a WalletConnect peer says of itself. Nothing checks it, and it earns nothing. */
export interface Claim {
  name: string;
  url: string;
}

export type Asker =
  /** `embedder` is the top page's origin, when a frame of another origin asks. */
  | ({ kind: 'site'; embedder?: string } & Site)
  /** `topic` is its session's or, while it proposes one, its pairing's. */
  | ({ kind: 'peer'; topic: string } & Claim)
  | { kind: 'wallet' };

export function sourceOf(asker: Asker): Source | undefined {
  if (asker.kind === 'wallet') return undefined;
  if (asker.kind === 'site') return { origin: asker.origin, isVerified: true };
  return { origin: URL.canParse(asker.url) ? new URL(asker.url).origin : '', isVerified: false };
}

/** Requests with the same key count against the same limits. */
export function askerKey(asker: Asker): string {
  if (asker.kind === 'wallet') return 'wallet';
  return asker.kind === 'site' ? asker.origin : asker.topic;
}

/** How a transaction's record names who asked for it. */
export function askedBy(asker: Asker): { origin?: string; peer?: string } {
  if (asker.kind === 'wallet') return {};
  return asker.kind === 'site' ? { origin: asker.origin } : { peer: asker.name };
}
