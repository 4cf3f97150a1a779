// What the outbox needs of a family to follow signed bytes to their end. Any two requests may reach
// different nodes, one of them behind. So only what a node shows counts, and never what it lacks.
import type { Network } from '../../model/network.ts';
import type { Text } from '../../model/words/say.ts';
import type { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder, SignedTransaction } from './family.ts';

export interface Block {
  number: bigint;
  /** Absent in a family that has no `blockAt`, and from some nodes' heads. */
  hash?: string;
  /** In milliseconds, by the chain's clock. */
  time?: number;
}

export interface Mined {
  state: 'mined';
  succeeded: boolean;
  block: bigint;
  blockHash?: string;
  fee?: bigint;
  problem?: Text;
}

export type TransactionStatus =
  | Mined
  /** The node holds it. */
  | { state: 'waiting' }
  /** The node does not show it, and it could still be mined. */
  | { state: 'unknown' }
  /** The node does not show it, and says that its nonce, coins or time are used up. That is no proof. */
  | { state: 'overtaken' };

/** While `block` stands, the transaction is in no block and never can be, unless `by` is its own hash. */
export interface Loss {
  block: bigint;
  /** The transaction that took its nonce or coins. Absent if it ran out of time. */
  by?: string;
}

/**
 * A `refusal` is a known validation error. An `echo` is what a node also says of bytes that it has
 * taken, such as "already known" or "nonce too low". Any other error is `unclear`.
 */
export type Objection = 'refusal' | 'echo' | 'unclear';

/**
 * What must be so for a transaction to be mined: each nonce or coin that it needs, with the hash of
 * the transaction that is to use it. Of two whose claims disagree, at most one is mined.
 */
export type Claims = Record<string, string>;

export interface Following {
  /** The usual time between blocks, until a network's own has been measured. */
  blockMs: number;
  head(network: Network): Promise<Block>;
  /** For a chain that can replace its blocks. Nothing if the node does not have it. */
  blockAt?(number: bigint, network: Network): Promise<Block | undefined>;
  /** The newest block that the node calls final. Nothing if it has no such notion. */
  finalized?(network: Network): Promise<bigint | undefined>;
  /** Where no node does, a block is final under this many later ones. */
  finalDepth: bigint;

  claimsOf(signed: SignedTransaction): Claims;
  broadcast(signed: SignedTransaction, network: Network): Promise<void>;
  judge(error: NodeError): Objection;
  /** Whether this is what the network's nodes say of bytes that they have lately refused. */
  recallsRefusal?(error: NodeError, network: Network): boolean;
  status(signed: SignedTransaction, holder: Holder): Promise<TransactionStatus>;
  /** For one that is `overtaken`. Nothing if the node cannot show why. */
  findLoss(signed: SignedTransaction, holder: Holder): Promise<Loss | undefined>;
}

export const claimsNonce = ({ nonce, hash }: SignedTransaction): Claims => ({ [`${nonce}`]: hash });

/** Judges an error by its text, which nodes keep steadier than their codes. */
export function judgeBy(texts: Record<'echo' | 'refusal', RegExp>): Following['judge'] {
  return ({ message }) => {
    if (texts.echo.test(message)) return 'echo';
    return texts.refusal.test(message) ? 'refusal' : 'unclear';
  };
}

/**
 * The first block of which something holds that then stays true, given that it holds of `head`. It
 * goes back in growing steps, as most nodes keep the state of recent blocks only.
 */
export async function firstBlockWhere(
  holds: (block: bigint) => Promise<boolean>,
  head: bigint,
): Promise<bigint> {
  let [before, from] = [head - 1n, head];
  for (let step = 2n; before > 0n && (await holds(before)); step *= 2n)
    [before, from] = [before > step ? before - step : 0n, before];
  while (from - before > 1n) {
    const middle = (from + before) / 2n;
    if (await holds(middle)) from = middle;
    else before = middle;
  }
  return from;
}
