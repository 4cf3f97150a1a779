// What the person does to a run: start, resume and stop.

import { LockedError } from '../../keys/vault/lock.ts';
import { startTrackingAlarm } from '../../pipeline/outbox/alarm.ts';
import { announceChange } from '../../platform/changes.ts';
import { database, save } from '../../platform/storage/database.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { withLedgerLock } from './ledger.ts';
import { listRuns, type Run, type RunFile, type Task, tasksRange } from './store.ts';

/** Ended runs whose tables can be opened again. The ledger keeps every payment regardless. */
const KEPT_RUNS = 20;

async function unlockId(): Promise<string> {
  const unlock = await currentUnlock();
  if (!unlock) throw new LockedError();
  return unlock.id;
}

type Approved = Omit<Run, 'createdAt' | 'taskCount' | 'next' | 'state' | 'unlockId'>;

/** Called again with the same id, it does nothing. */
export async function startRun(approved: Approved, tasks: Task[], file?: RunFile): Promise<void> {
  const runs = await listRuns();
  if (runs.some(({ id }) => id === approved.id)) return;
  const run: Run = {
    ...approved,
    ...{ createdAt: Date.now(), taskCount: tasks.length, next: 0 },
    ...{ state: 'running', unlockId: await unlockId() },
  };
  const old = runs.filter(({ state }) => state !== 'running').slice(0, -KEPT_RUNS);
  await startTrackingAlarm();
  const transaction = (await database()).transaction(['runs', 'tasks', 'runFiles'], 'readwrite', {
    durability: 'strict',
  });
  await Promise.all([
    transaction.objectStore('runs').put(run),
    file && transaction.objectStore('runFiles').put(file, run.id),
    ...tasks.map((task, at) => transaction.objectStore('tasks').put(task, [run.id, at])),
    ...old.flatMap(({ id }) => [
      transaction.objectStore('runs').delete(id),
      transaction.objectStore('runFiles').delete(id),
      transaction.objectStore('tasks').delete(tasksRange(id)),
    ]),
    transaction.done,
  ]);
  announceChange();
}

function changeRunning(id: string, change: Partial<Run>): Promise<void> {
  return withLedgerLock(async () => {
    const run = await (await database()).get('runs', id);
    if (run?.state === 'running') await save('runs', { ...run, ...change });
  });
}

export async function resumeRun(id: string): Promise<void> {
  await startTrackingAlarm();
  await changeRunning(id, { unlockId: await unlockId() });
}

export function stopRun(id: string): Promise<void> {
  return changeRunning(id, { state: 'stopped', problem: 'You stopped it.' });
}
