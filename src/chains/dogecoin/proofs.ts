// A coin's worth is proven by the whole transaction that made it, whose id fixes its content.
import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { keep, recall } from '../../platform/node/keepsakes.ts';
import { withIndexer } from './node.ts';
import { decode, idOf, type Output, outpointsOf, outputsOf } from './wire.ts';

interface Proof {
  outputs: Output[];
  isReward: boolean;
}

export const unproven = (txid: string): CodedError =>
  new CodedError(Code.internal, say('error.dogecoinUnproven', { txid }));

/** Nothing for the bytes of another transaction, or of none. */
function proofIn(raw: unknown, txid: string): Proof | undefined {
  try {
    const wire = decode(`${raw}`);
    const isReward = outpointsOf(wire).some((spent) => /^0+$/.test(spent.txid));
    return idOf(wire) === txid ? { outputs: outputsOf(wire), isReward } : undefined;
  } catch {
    return undefined;
  }
}

export const keepProof = (txid: string, raw: string): Promise<void> =>
  keep(`dogecoin proof ${txid}`, raw);

/** What is on disk is checked as an indexer's answer is. */
export async function askProof(txid: string, network: Network): Promise<Proof> {
  const stored = proofIn(await recall(`dogecoin proof ${txid}`), txid);
  if (stored) return stored;
  const raw = await withIndexer(network, (indexer) => indexer.rawTransaction(txid));
  const proof = proofIn(raw, txid);
  if (!proof) throw unproven(txid);
  await keepProof(txid, raw);
  return proof;
}
