// One kind of chain. A family knows no router, dialect or screen, and keeps no stored state.

import type { Amount } from '../../model/amount.ts';
import type { Capability } from '../../model/capability.ts';
import type { ErrorData } from '../../model/errors.ts';
import type { Finding, Report } from '../../model/facts.ts';
import type { FeeOptions } from '../../model/fees.ts';
import type { Network } from '../../model/network.ts';
import type { AsIs } from '../../model/review.ts';
import type { Curve, Decryption, PublicKeyAt, Signatures } from '../../model/signing.ts';
import type { Source } from '../../model/source.ts';
import type { Token } from '../../model/token.ts';
import type { RecordKey, Words } from '../../model/words/say.ts';
import type { NodeClient } from '../../platform/node/client.ts';
import type { AccountTraits } from './accounts.ts';
import type { AllowanceReader } from './allowances.ts';
import type { AssetReader } from './assets.ts';
import type { Following } from './following.ts';
import type { PeerProtocol } from './peer.ts';
import type { Sending } from './sending.ts';

export interface Holder {
  network: Network;
  /** In the family's canonical form. */
  address: string;
  /** Tokens whose transfers a review may spell out. */
  tokens?: Token[];
  /** Given to `reviewSignable`, unless the wallet itself asks. */
  source?: Source;
}

export interface SignedTransaction {
  hash: string;
  raw: string;
  /**
   * Its place in the account's order. Of transactions that share one, at most one is mined.
   * A family with no such order gives a number that no other transaction shares.
   */
  nonce: bigint;
  /** What the asker gets once it is sent, in place of the hash. */
  result?: unknown;
}

/** A transaction with everything decided. Each family adds fields of its own, all plain data. */
export interface Unsigned {
  /** What the signed transaction's `nonce` will be. */
  nonce: bigint;
}

/** What a signable asks of the account's key. The asker gets `answer`'s JSON, or what was decrypted. */
export type KeyTask =
  { messages: Uint8Array[]; answer(signed: Signatures): unknown } | { decryption: Decryption };

export interface Sender extends Holder {
  /** What this wallet has sent and not yet seen settled, with why the node will not take it. */
  pending: (SignedTransaction & { problem?: ErrorData })[];
  /** What was refused or given up, and could be mined all the same. The next takes its place. */
  unsent?: SignedTransaction[];
  /** What is in a block that is not final. A node that is behind does not know of these. */
  mined?: SignedTransaction[];
  /** Every nonce under this one is used, by our own records. */
  firstUnused?: bigint;
  /** Given to the check, in a family that has `spellPublicKey`. */
  publicKey?: string;
  /** Given to a check whose review a person will read. One that only plans need not preview. */
  wantsPreview?: boolean;
}

/** A transaction's line in the activity list. */
export interface Summary {
  /** A record from 0.1.0 has its sentence here. */
  title: Words<RecordKey> | AsIs;
  counterparty?: string;
  /** Negative for what leaves the account. */
  amount?: Amount;
}

export interface Step<Plan = unknown> {
  /** Everything that will be signed, but for what must wait for its turn, such as the nonce. */
  plan: Plan;
  summary: Summary;
  /** The ids of earlier tries. It is sent only if it rules out each that could still be mined. */
  retries?: string[];
  /** The ids of all that it could be a retry of. It is not sent if one of them has gone out. */
  resembles?: string[];
}

/** A signature that is itself part of a transaction, and so must be made before it. */
export interface SignedFirst<Signable, Plan> {
  signable: Signable;
  complete(answer: unknown): Plan;
}

export type Checked<Plan> =
  | { report: Report; steps: Step<Plan>[]; fees: FeeOptions }
  /** It cannot be sent. The person reads why, and approving passes this error to the asker. */
  | { report: Report; refusal: ErrorData };

/**
 * `Signable` is anything that a key is asked for other than a transaction: a message, typed data,
 * a decryption. It, `Transaction`, `Plan` and `Prepared` are stored, so they are plain data.
 */
export interface Family<
  Signable = unknown,
  Transaction = unknown,
  Plan = unknown,
  Prepared extends Unsigned = Unsigned,
> {
  id: string;
  name: string;
  node: Pick<NodeClient, 'identify'>;
  sending: Sending<Transaction>;
  accounts: AccountTraits;
  /** For a family that has no injected name, and serves its dApps over WalletConnect. */
  peer?: PeerProtocol<Signable, Transaction>;

  curve: Curve;
  /** The path of a phrase's nth account. A long search must yield to the event loop as it goes. */
  findPath(publicKeyAt: PublicKeyAt, index: number, coinType?: number): Promise<string>;
  addressOf(publicKey: Uint8Array): string;
  /** Any of the family's spellings, into its canonical form. Throws -32602 with the cause. */
  readAddress(value: unknown, field: string): string;
  /** For a family whose node wants it for a dry run. It is stored beside the address. */
  spellPublicKey?(publicKey: Uint8Array): string;

  balance(owner: Holder): Promise<bigint>;
  tokenBalance(token: Token, owner: Holder): Promise<bigint>;
  assets: AssetReader;
  allowances?: AllowanceReader<Transaction>;
  /** Tries what not every node of this family offers, for the diagnostics page. */
  capabilities?(network: Network): Promise<Capability[]>;
  /** The block that the node is catching up with. Nothing if it says that it is not. */
  syncTarget?(network: Network): Promise<bigint | undefined>;

  /** Holds what a site says of a new network against the chains that are known. It asks no node. */
  checkNetwork?(network: Network): Promise<Finding[]>;

  reviewSignable(signable: Signable, holder: Holder): Report;
  /** The report again, with what the node knows, where the first one `awaitsCheck`. */
  checkSignable?(signable: Signable, sender: Sender): Promise<Report>;
  taskOf(signable: Signable, holder: Holder): KeyTask;

  /** What can be said at once, with no node. */
  reviewTransactions(transactions: Transaction[], holder: Holder): Report;
  /** Asks the node for gas, fees and the outcome. */
  checkTransactions(transactions: Transaction[], sender: Sender): Promise<Checked<Plan>>;
  signedFirst?(plan: Plan): SignedFirst<Signable, Plan> | undefined;
  /** Chooses the nonce, coins or expiry, under the account's lock. No node is asked after this. */
  prepare(plan: Plan, sender: Sender): Promise<Prepared>;
  /** What the account's key must sign, on the family's curve. Pure. */
  toSign(unsigned: Prepared): Uint8Array[];
  /** Pure. The signatures have been verified. */
  assemble(unsigned: Prepared, signed: Signatures): SignedTransaction;
  following: Following;
  /** One that is stuck holds up no later one. */
  isUnordered?: boolean;
  /** A transaction to take this one's place: the same again, or one that does nothing. */
  replacement?(signed: SignedTransaction, how: 'speed-up' | 'cancel', holder: Holder): Transaction;
}
