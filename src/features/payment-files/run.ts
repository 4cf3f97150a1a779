// Moves approved runs on. Each step may be done again after the worker has stopped: a task's id is
// its entry's, and a task that has an entry is never signed again.

import { chainIdOf } from '../../chains/evm/node.ts';
import type { Plan } from '../../chains/evm/plan.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { openBox } from '../../keys/vault/box.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { toErrorData } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { markFailure } from '../../pipeline/badge.ts';
import { sendOnce } from '../../pipeline/outbox/send.ts';
import { findActivity, pendingFrom } from '../../pipeline/outbox/store.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { database, save } from '../../platform/storage/database.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { getNetwork } from '../../state/networks.ts';
import { withLedgerLock, writeEntries } from './ledger.ts';
import { mendLedger, record, writeSpare } from './spare.ts';
import { type Entry, listRuns, type Run } from './store.ts';
import { type Sendable, takeTurn } from './turn.ts';

/** XDC's pool takes no nonce further ahead than this. It is also all that Stop cannot call back. */
const IN_FLIGHT = 10;

/** `idle`: nothing will happen by itself. */
export type Progress = 'moved' | 'waiting' | 'idle';

function entryOf({ networkId, accountId, address }: Run, id: string, { network }: Holder): Entry {
  return {
    ...{ id, networkId, accountId, address, isTest: Boolean(network.isTest) },
    ...{ createdAt: Date.now(), payments: [], state: 'pending' },
  };
}

async function send(run: Run, blank: Entry, sendable: Sendable, holder: Holder): Promise<void> {
  const { call, gas, nonce, summary, payments } = sendable;
  const plan: Plan = { ...call, ...run.fees, chainId: chainIdOf(holder.network), gas, nonce };
  const box = await openBox();
  await sendOnce(blank, { plan, summary }, async (activity) => {
    const { hash, raw, nonce: used, createdAt } = activity;
    const open = { hash, raw, nonce: used, summary, hasFinalized: run.hasFinalized };
    await writeSpare(
      await writeEntries([{ ...blank, createdAt, payments, open }], { activity }),
      box,
    );
  });
}

/** After a refusal the nonce is free, and whatever was sent next would likely be refused too. */
async function assertNotRefused(id: string): Promise<void> {
  const [entry, sent] = await Promise.all([(await database()).get('ledger', id), findActivity(id)]);
  if (sent?.status !== 'refused') return;
  const problem = `The node refused it: ${sent.problem?.message.slice(0, 200)}`;
  if (entry?.state === 'pending') await record([{ ...entry, state: 'refused', problem }]);
  throw refusal(problem);
}

async function step(run: Run): Promise<Progress> {
  const db = await database();
  const task = await db.get('tasks', [run.id, run.next]);
  if (!task) {
    await save('runs', { ...run, state: 'done' });
    return 'moved';
  }
  const id = `${run.id}/${run.next}`;
  if (!(await db.getKey('ledger', id))) {
    // Payments follow each other at once. Anything else needs what came before it to be mined.
    const before = await db.get('tasks', [run.id, run.next - 1]);
    const follows = task.kind === 'pay' && (before?.kind ?? 'pay') === 'pay';
    const pending = await pendingFrom(run.networkId, run.address);
    if (pending.length >= (follows ? IN_FLIGHT : 1)) return 'waiting';

    const holder = { network: await getNetwork(run.networkId), address: run.address };
    const turn = await takeTurn(task, run, holder);
    if (turn === 'wait') return 'waiting';
    const blank = entryOf(run, id, holder);
    await record(
      (turn.failed ?? []).map(({ payment, problem }) => ({
        ...{ ...blank, id: `${id}/${payment.token}` },
        ...{ state: 'failed', payments: [payment], problem },
      })),
    );
    if (turn.send) {
      await send(run, blank, turn.send, holder).catch(async (error: unknown) => {
        await assertNotRefused(id);
        throw error;
      });
    }
  }
  await assertNotRefused(id);
  await save('runs', { ...run, next: run.next + 1 }, { relaxed: true });
  return 'moved';
}

function advance(id: string): Promise<Progress> {
  return withLedgerLock(async () => {
    const run = await (await database()).get('runs', id);
    if (run?.state !== 'running' || run.unlockId !== (await currentUnlock())?.id) return 'idle';
    try {
      return await step(run);
    } catch (error) {
      if (error instanceof LockedError) return 'idle';
      if (isUnasked(error, 'throttled', 'down', 'lagging')) return 'waiting';
      const { message } = toErrorData(error);
      if (!(await findActivity(`${id}/${run.next}`))) await markFailure(run);
      await save('runs', { ...run, state: 'stopped', problem: message });
      return 'moved';
    }
  });
}

let isMended = false;

/** An account's runs go one after the other, so that two never share an allowance. */
export async function advanceRuns(): Promise<Progress> {
  const unlock = await currentUnlock();
  const runs = (await listRuns()).filter(
    ({ state, unlockId }) => state === 'running' && unlockId === unlock?.id,
  );
  if (runs.length === 0) return 'idle';
  // The last worker may have stopped between an entry and its spare.
  if (!isMended)
    isMended = await mendLedger().then(
      () => true,
      () => false,
    );
  let hasMoved = false;
  for (const [run] of Map.groupBy(runs, (one) => `${one.networkId} ${one.address}`).values())
    while (run && (await advance(run.id)) === 'moved') hasMoved = true;
  return hasMoved ? 'moved' : 'waiting';
}
