// How a family's dApps speak over WalletConnect. It is a table and pure functions: sessions,
// access and prompts are the router's business.
import type { Network } from '../../model/network.ts';

export interface PeerAccount {
  /** In the family's canonical form. */
  address: string;
  /** In a family that has `publicKeyOf`. */
  publicKey?: string;
  /** Absent for an account that was imported as one key. */
  path?: string;
}

/** What one session may see on the network that its request names. */
export interface PeerView {
  network: Network;
  /** At least one, the selected one first. */
  accounts: [PeerAccount, ...PeerAccount[]];
  /** Further parameters of the link that the session was paired with, such as Neo's `wccv`. */
  linkParameters: Record<string, string>;
}

/** What the person is asked for. The router refuses an `address` that is not the session's. */
export type PeerQuestion<Signable, Transaction> =
  | { address: string; signable: Signable }
  /** It is checked with the node. The result is its hash, or for `asker` its signed `raw`. */
  | { address: string; transaction: Transaction; to: 'node' | 'asker' };

/** `params` is as the dApp sent it, within the router's limits of size and depth. */
export type PeerMethod<Signable = unknown, Transaction = unknown> =
  /** Answered with no prompt and no key. It may run twice for one request. */
  | { answer(params: unknown, view: PeerView): unknown }
  | {
      ask(params: unknown, view: PeerView): PeerQuestion<Signable, Transaction>;
      reply?(result: unknown, params: unknown, view: PeerView): unknown;
    }
  /** Rejects the session's waiting requests. It gets their methods' names, and gives the reply. */
  | { afterWithdrawing(methods: string[]): unknown };

export interface PeerProtocol<Signable = unknown, Transaction = unknown> {
  methods: Record<string, PeerMethod<Signable, Transaction>>;
  /** For an SDK that sends one method under another's name. The session must allow the name sent. */
  methodMeant?(name: string, params: unknown): string;
  /** Names that dApps list in a proposal and never send. */
  unusedMethods?: string[];
  /** Emitted when a session starts, when its accounts change, and when a send of theirs settles. */
  accountsEvent?: { name: string; data(view: PeerView): unknown };
  /** Other spellings of its networks' CAIP-2 ids. */
  aliases?: Record<string, string>;
}
