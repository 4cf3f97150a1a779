// One look at one pending transaction.

import { familyById } from '../../chains/registry.ts';
import { Code, toErrorData } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { markFailure } from '../badge.ts';
import { withRecordLock } from './send.ts';
import { tellSettled } from './settled.ts';
import { type Activity, findActivity, pendingFrom, replacementsOf } from './store.ts';

/** Behind a load balancer, one node may count a nonce as used before another has the receipt. */
const OVERTAKEN_GRACE_MS = 2 * 60_000;

type Change = Partial<Activity> | undefined;

async function sendAgain(record: Activity, network: Network): Promise<Change> {
  // The pool dropped it for its replacement, and it must not win its place back.
  if ((await replacementsOf(record)).length > 0) return undefined;
  try {
    await familyById(network.family).broadcast(record, network);
    return record.problem && { problem: undefined };
  } catch (error) {
    if (!(error instanceof NodeError)) throw error;
    return error.message === record.problem?.message ? undefined : { problem: toErrorData(error) };
  }
}

async function look(record: Activity): Promise<Change> {
  const network = await getNetwork(record.networkId);
  const status = await familyById(network.family).status(record, {
    network,
    address: record.address,
  });
  switch (status.state) {
    case 'mined': {
      const { succeeded, block, fee, problem } = status;
      return {
        status: succeeded ? 'confirmed' : 'failed',
        problem: problem === undefined ? undefined : { code: Code.internal, message: problem },
        block,
        fee,
      };
    }
    case 'expired':
      return { status: 'expired', problem: undefined };
    case 'waiting':
      return record.problem || record.overtakenAt
        ? { problem: undefined, overtakenAt: undefined }
        : undefined;
    case 'unknown':
      return sendAgain(record, network);
    case 'overtaken':
      if (record.overtakenAt === undefined) return { overtakenAt: Date.now() };
      if (Date.now() - record.overtakenAt < OVERTAKEN_GRACE_MS) return undefined;
      return { status: 'replaced', problem: undefined };
  }
}

function changePending(
  id: string,
  decide: (record: Activity) => Promise<Change>,
): Promise<Activity | undefined> {
  return withRecordLock(id, async () => {
    const record = await findActivity(id);
    const change = record?.status === 'pending' && (await decide(record));
    if (!record || !change) return undefined;
    const changed = { ...record, ...change };
    if (changed.status === 'failed' || changed.status === 'expired') await markFailure(record);
    await save('activity', changed);
    if (changed.status !== 'pending') tellSettled(changed);
    return changed;
  });
}

export async function follow(id: string): Promise<void> {
  const changed = await changePending(id, look);
  if (changed?.block === undefined) return;
  for (const rival of await pendingFrom(changed.networkId, changed.address)) {
    if (rival.nonce === changed.nonce && rival.hash !== changed.hash) {
      await changePending(rival.id, async () => ({ status: 'replaced', problem: undefined }));
    }
  }
}
