// What WalletConnect stores. A topic is public; each key is encrypted under the vault.

import { sessionItem } from '../../platform/storage/session.ts';
import { cachedTable } from '../../platform/storage/table.ts';
import type { Claim } from '../../state/sites/asker.ts';

/** A topic at the relay, and the key of its messages. */
export interface Channel {
  /** The topic. */
  id: string;
  boxedKey: string;
  expiresAt: number;
  /** The further parameters of the link that began it. */
  linkParameters: Record<string, string>;
  /** What last went wrong with a message on it. */
  problem?: string;
}

/** It carries one proposal. Once that is answered, it is kept only to say how that ended. */
export interface Pairing extends Channel {
  state: 'waiting' | 'proposed' | 'connected' | 'refused';
}

/** What a session may ask in one namespace. Chains are spelt as the dApp spelt them. */
export interface Scope {
  chains: string[];
  methods: string[];
  events: string[];
}

/** By the namespace's name. */
export type Scopes = Record<string, Scope>;

/** What the dApp has been told, so that a restarted worker can tell it the rest. */
export interface Announced {
  namespaces: Record<string, Scope & { accounts: string[] }>;
  networkId: string;
  expiresAt: number;
}

/** A grant that belongs to one peer, whatever URL it claims. */
export interface Session extends Channel {
  peer: Claim;
  pairingTopic: string;
  /** Ours, in the key agreement. */
  publicKey: string;
  scopes: Scopes;
  accountIds: string[];
  /** By `pathKey`. They are in the vault, which a locked wallet cannot read. */
  paths: Record<string, string | undefined>;
  /** The one that it last switched to. Each request names its own. */
  networkId: string;
  announced?: Announced;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    pairings: { key: string; value: Pairing };
    sessions: { key: string; value: Session };
    mail: { key: string; value: Mail; indexes: { state: string; keepUntil: number } };
    /** One entry: the encrypted key that names our mailbox at the WalletConnect relay. */
    relay: { key: string; value: string };
  }
}

export const pathKey = (accountId: string, family: string): string => `${accountId} ${family}`;

/** A peer's request becomes its reply, and then a mark that it was answered. */
export type Mail = { id: string; topic: string; order: number; keepUntil: number } & (
  | { state: 'incoming'; message: string }
  | { state: 'outgoing'; message: string; tag: number; ttl: number }
  | { state: 'done' }
);

export const pairingTable = cachedTable('pairings');
export const sessionTable = cachedTable('sessions');

/** Why there is no connection to the relay, while one is wanted. */
export const relayProblemItem = sessionItem<string>('relay-problem');

export const isOpenPairing = ({ state }: Pairing): boolean =>
  state === 'waiting' || state === 'proposed';
