// The coins that an account can spend now, and the proof of what they are worth.

import { mapFew } from '../../model/chunks.ts';
import type { Sender } from '../shared/family.ts';
import { scriptOf, spell } from './address.ts';
import { withIndexer } from './node.ts';
import { SOFT_DUST } from './policy.ts';
import { askProof, unproven } from './proofs.ts';
import type { Candidate } from './select.ts';
import type { Claim, Signed } from './transaction.ts';
import { type Coin, decode, nameOf, type Outpoint, outpointsOf, outputsOf } from './wire.ts';

/** Nodes relay a chain of at most 25 unmined transactions. */
const MAX_PENDING = 24;
/** A mining reward cannot be spent sooner. */
const REWARD_CONFIRMATIONS = 240n;

export type Pending = Sender['pending'][number] & Signed;

export function claimsOf({ hash, raw, restsOn = [] }: Signed): Claim[] {
  return [...outpointsOf(decode(raw)).map((spent) => ({ ...spent, spender: hash })), ...restsOn];
}

const coinsOf = ({ raw }: Pick<Signed, 'raw'>): string[] => outpointsOf(decode(raw)).map(nameOf);

/** The pending transactions that spend any of these coins. */
export function rivalsFor(coins: Outpoint[], pending: Pending[]): Pending[] {
  const names = new Set(coins.map(nameOf));
  return pending.filter((sent) => coinsOf(sent).some((name) => names.has(name)));
}

/** Change is safe to spend if only we could undo it, and the node has refused nothing under it. */
function safeChange(pending: Pending[], script: string): Candidate[] {
  if (pending.length > MAX_PENDING) return [];
  // Of a send and its speed-up, either may be the one that is mined.
  const isSound = (sent: Pending): boolean =>
    sent.ownFee !== undefined &&
    !sent.problem &&
    rivalsFor(outpointsOf(decode(sent.raw)), pending).length === 1;
  const unsound = new Set(pending.filter((sent) => !isSound(sent)).map(({ hash }) => hash));
  return pending
    .filter((sent) => !claimsOf(sent).some(({ spender }) => unsound.has(spender)))
    .flatMap(({ hash: txid, raw }) =>
      outputsOf(decode(raw)).flatMap((output, index) =>
        output.script === script ? [{ txid, index, amount: output.amount, isPending: true }] : [],
      ),
    );
}

/** `released` names pending transactions whose coins may be taken from them. */
export async function askCandidates(sender: Sender, released: string[]): Promise<Candidate[]> {
  const { network, address, pending, mined = [], unsent = [] } = sender;
  const listed = await withIndexer(network, (indexer) => indexer.unspent(spell(address, network)));
  // An indexer that is behind still lists the coins of what we saw mined.
  const holders = [...mined, ...pending.filter(({ hash }) => !released.includes(hash))];
  const taken = new Set(holders.flatMap(coinsOf));
  const byName = new Map<string, Candidate>(
    [...safeChange(pending, scriptOf(address)), ...listed]
      // An inscription (a Doginal) looks like any other tiny coin.
      .filter((coin) => coin.amount >= SOFT_DUST && !taken.has(nameOf(coin)))
      .map((coin) => [nameOf(coin), coin]),
  );
  // What a node said that it refused may be mined all the same, unless this one has a coin of it.
  for (const names of unsent.map(coinsOf)) {
    const coins = names.flatMap((name) => byName.get(name) ?? []);
    const [first] = coins;
    if (first && !coins.some(({ isRequired }) => isRequired))
      byName.set(nameOf(first), { ...first, isRequired: true });
  }
  return [...byName.values()];
}

/** Throws if any is not what it was said to be. Gives those that are too young to spend. */
async function prove(coins: Candidate[], { network, address }: Sender): Promise<Candidate[]> {
  // Pending change was read from our own bytes.
  const listed = coins.filter(({ isPending, isProven }) => !isPending && !isProven);
  const young = await mapFew([...Map.groupBy(listed, ({ txid }) => txid)], async ([txid, ofIt]) => {
    const { outputs, isReward } = await askProof(txid, network);
    for (const { index, amount } of ofIt) {
      const output = outputs[index];
      if (output?.amount !== amount || output.script !== scriptOf(address)) throw unproven(txid);
    }
    return ofIt.filter(
      ({ confirmations = 0n }) => isReward && confirmations < REWARD_CONFIRMATIONS,
    );
  });
  return young.flat();
}

/** A signature does not cover what its input is worth, so a false amount would turn into fee. */
export async function chooseProven<T extends { coins: Candidate[] }>(
  candidates: Candidate[],
  sender: Sender,
  choose: (candidates: Candidate[]) => T,
): Promise<T> {
  const chosen = choose(candidates);
  const young = await prove(chosen.coins, sender);
  if (young.length === 0) return chosen;
  const others = candidates.filter((coin) => !young.includes(coin));
  return chooseProven(others, sender, choose);
}

export const bare = ({ txid, index, amount }: Coin): Coin => ({ txid, index, amount });
