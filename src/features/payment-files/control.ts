// What the person does to a run, beside resuming and stopping it, and to the ledger.
import { announceChange } from '../../platform/changes.ts';
import { database } from '../../platform/storage/database.ts';
import { withLedgerLock } from './ledger.ts';
import { runs } from './run.ts';
import { record } from './spare.ts';
import { listRuns, type Run, type RunFile, type Task, tasksRange } from './store.ts';

/** Ended runs whose tables can be opened again. The ledger keeps every payment regardless. */
const KEPT_RUNS = 20;

type Approved = Omit<Run, 'createdAt' | 'taskCount' | 'next' | 'state' | 'unlockId'>;

async function storeRun(
  approved: Approved & Pick<Run, 'unlockId'>,
  tasks: Task[],
  file?: RunFile,
): Promise<void> {
  const earlier = await listRuns();
  if (earlier.some(({ id }) => id === approved.id)) return;
  const createdAt = Math.max(Date.now(), (earlier.at(-1)?.createdAt ?? 0) + 1);
  const run: Run = { ...approved, createdAt, taskCount: tasks.length, next: 0, state: 'running' };
  const old = earlier.filter(({ state }) => state !== 'running').slice(0, -KEPT_RUNS);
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

/** Called again with the same id, it does nothing. */
export function startRun(approved: Approved, tasks: Task[], file?: RunFile): Promise<void> {
  return runs.start(approved, (unlockId) => storeRun({ ...approved, unlockId }, tasks, file));
}

export function dismissMissed(id: string): Promise<void> {
  return withLedgerLock(async () => {
    const entry = await (await database()).get('ledger', id);
    if (entry?.missedWith) await record([{ ...entry, isMissSeen: true }]);
  });
}
