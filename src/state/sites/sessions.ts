// A WalletConnect session is a grant too, which belongs to a peer and not to an origin.
import { Code, CodedError } from '../../model/errors.ts';
import { namespaceOf } from '../../model/network.ts';
import { PeerCode } from '../../model/peer-code.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { say } from '../../model/words/say.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { cachedTable } from '../../platform/storage/table.ts';
import type { Claim } from './asker.ts';

/** A topic at the relay, and the key of its messages. */
export interface Channel {
  /** The topic. */
  id: string;
  boxedKey: string;
  expiresAt: number;
  /** The further parameters of the link that began it. */
  linkParameters: Record<string, string>;
  /** What last went wrong with a message on it. */
  problem?: ErrorText;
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
    sessions: { key: string; value: Session };
  }
}

export const sessionTable = cachedTable('sessions');

export const withSessionsLock = <T>(task: () => Promise<T>): Promise<T> =>
  exclusive('walletconnect-sessions', task);

export const sessionEnded = (): CodedError =>
  new CodedError(PeerCode.disconnected, say('session.ended'));

export async function liveSession(topic: string): Promise<Session> {
  const session = await sessionTable.get(topic);
  if (!session || session.expiresAt <= Date.now()) throw sessionEnded();
  return session;
}

export function changeSession(
  topic: string,
  change: (session: Session) => Partial<Session>,
): Promise<void> {
  return withSessionsLock(async () => {
    const session = await liveSession(topic);
    await sessionTable.put({ ...session, ...change(session) });
  });
}

/** The person approved a switch, which brings that network into the session. */
export function moveSession(topic: string, networkId: string): Promise<void> {
  return changeSession(topic, ({ scopes }) => {
    const name = namespaceOf(networkId);
    const scope = scopes[name];
    if (!scope) throw new CodedError(Code.unknownChain, say('session.noNamespace'));
    const chains = [...new Set([...scope.chains, networkId])];
    return { networkId, scopes: { ...scopes, [name]: { ...scope, chains } } };
  });
}
