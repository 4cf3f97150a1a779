// What WalletConnect stores. A topic is public; each key is encrypted under the vault.

import type { ErrorText } from '../../model/words/say.ts';
import { sessionItem } from '../../platform/storage/session.ts';
import { cachedTable } from '../../platform/storage/table.ts';
import type { Channel } from '../../state/sites/sessions.ts';

/** It carries one proposal. Once that is answered, it is kept only to say how that ended. */
export interface Pairing extends Channel {
  state: 'waiting' | 'proposed' | 'connected' | 'refused';
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    pairings: { key: string; value: Pairing };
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

/** Why there is no connection to the relay, while one is wanted. */
export const relayProblemItem = sessionItem<ErrorText>('relay-problem');

export const isOpenPairing = ({ state }: Pairing): boolean =>
  state === 'waiting' || state === 'proposed';
