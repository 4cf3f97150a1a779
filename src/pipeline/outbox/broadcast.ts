// Hands stored bytes to the node. No reply to that is proof of anything.
import type { Following } from '../../chains/shared/following.ts';
import { toProblem } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { type Activity, openAt } from './store.ts';

/** The record, with what the node now says against it. Throws if the node could not be asked. */
export async function sendAgain(
  record: Activity,
  network: Network,
  following: Following,
): Promise<Activity> {
  try {
    await following.broadcast(record, network);
    return { ...record, problem: undefined };
  } catch (error) {
    if (!(error instanceof NodeError)) throw error;
    // PlatON says "already known" of bytes that it has just refused, so an earlier reason stands.
    return following.judge(error) === 'echo' ? record : { ...record, problem: toProblem(error) };
  }
}

async function refusalIn(
  error: NodeError,
  record: Activity,
  network: Network,
  following: Following,
): Promise<Activity['problem']> {
  if (following.judge(error) === 'refusal') return toProblem(error);
  if (!following.recallsRefusal?.(error, network)) return undefined;
  const twins = (await openAt(record)).filter(({ hash }) => hash === record.hash);
  return twins.findLast(({ status }) => status === 'refused')?.problem;
}

/**
 * The record, as refused, if a node gave a known validation error for bytes that no node is known to
 * have. After anything else it stays pending, and the tracker sends the same bytes again.
 */
export async function sendFirst(
  record: Activity,
  network: Network,
  following: Following,
): Promise<Activity | undefined> {
  try {
    await following.broadcast(record, network);
    return undefined;
  } catch (error) {
    if (!(error instanceof NodeError) || error.followsSilence) return undefined;
    const problem = await refusalIn(error, record, network, following);
    if (!problem) return undefined;
    const holder = { network, address: record.address };
    const status = await following.status(record, holder).catch(() => undefined);
    if (status?.state === 'mined' || status?.state === 'waiting') return undefined;
    return { ...record, status: 'refused', problem, wasUnsent: true };
  }
}
