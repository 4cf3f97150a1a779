// A payment run, as a job. A task's id is its entry's, and a task that has an entry is never signed
// again.
import { chainIdOf, ethReader, type Plan } from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { openBox } from '../../keys/vault/box.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { jobsOf, type Progress } from '../../pipeline/outbox/jobs.ts';
import { sendOnce } from '../../pipeline/outbox/send.ts';
import { type Activity, findActivity, pendingFrom } from '../../pipeline/outbox/store.ts';
import { NotYet } from '../../pipeline/outbox/turn.ts';
import { cached } from '../../platform/cached.ts';
import { database, save } from '../../platform/storage/database.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { withLedgerLock, writeEntries } from './ledger.ts';
import { mendLedger, record, writeSpare } from './spare.ts';
import { barsTo, readPrecedents } from './standing.ts';
import { type Entry, entriesOfRun, listRuns, type Run } from './store.ts';
import { type Sendable, takeTurn } from './turn.ts';

/** XDC's pool takes no nonce further ahead than this. It is also all that Stop cannot call back. */
const IN_FLIGHT = 10;

const nextId = ({ id, next }: Run): string => `${id}/${next}`;

/** The last worker may have stopped between an entry and its spare. */
const mended = cached(mendLedger);

function entryOf(run: Run, { isTest }: Network): Entry {
  const { networkId, accountId, address } = run;
  return {
    ...{ id: nextId(run), networkId, accountId, address, isTest: Boolean(isTest) },
    ...{ createdAt: Date.now(), payments: [], state: 'pending' },
  };
}

async function send(run: Run, blank: Entry, sendable: Sendable, holder: Holder): Promise<void> {
  const { call, gas, nonce, summary, payments, retries } = sendable;
  const plan: Plan = { ...call, ...run.fees, chainId: chainIdOf(holder.network), gas, nonce };
  const box = await openBox();
  async function store(activity: Activity): Promise<void> {
    // No node is asked under this lock. So another run may have paid one since the turn's look.
    for (const payment of payments) {
      if (barsTo(payment, await readPrecedents(payment), holder).length > 0)
        throw new NotYet(say('run.overtaken'));
    }
    const { hash, raw, nonce: used, createdAt } = activity;
    const open = { hash, raw, nonce: used, summary };
    const written = await writeEntries([{ ...blank, createdAt, payments, open }], { activity });
    await writeSpare(written, box);
  }
  await sendOnce(blank, { plan, summary, retries }, (activity) =>
    withLedgerLock(() => store(activity)),
  );
}

/** After a refusal the nonce is free, and whatever was sent next would likely be refused too. */
async function refusalOf(id: string): Promise<Progress | undefined> {
  const sent = await findActivity(id);
  if (sent?.status !== 'refused') return undefined;
  const problem = say('run.refused', { reason: sent.problem?.message.slice(0, 200) ?? '' });
  await withLedgerLock(async () => {
    const entry = await (await database()).get('ledger', id);
    if (entry?.state === 'pending') await record([{ ...entry, state: 'refused', problem }]);
  });
  return { stopped: problem };
}

async function step(run: Run, network: Network, canSign: boolean): Promise<Progress> {
  const db = await database();
  const task = await db.get('tasks', [run.id, run.next]);
  if (!task) return 'done';
  if (!canSign) return 'paused';
  await mended.get().catch(() => {});
  const id = nextId(run);
  if (!(await db.getKey('ledger', id))) {
    // Payments follow each other at once. Anything else needs what came before it to be mined.
    const before = await db.get('tasks', [run.id, run.next - 1]);
    const follows = task.kind === 'pay' && (before?.kind ?? 'pay') === 'pay';
    const pending = await pendingFrom(run.networkId, run.address);
    const inFlight = pending.filter((sent) => !sent.isUnexplained).length;
    if (inFlight >= (follows ? IN_FLIGHT : 1)) return 'waiting';
    // A pool holds only one transaction of an account that has code under EIP-7702.
    if (inFlight > 0 && (await ethReader.code(network, run.address)) !== '0x') return 'waiting';

    const holder = { network, address: run.address };
    const turn = await takeTurn(task, run, holder);
    if (turn === 'wait') return 'waiting';
    if ('stopped' in turn) return turn;
    const blank = entryOf(run, network);
    const failed = (turn.failed ?? []).map(
      ({ payment, problem }): Entry => ({
        ...{ ...blank, id: `${id}/${payment.token}` },
        ...{ state: 'failed', payments: [payment], problem },
      }),
    );
    await withLedgerLock(() => record(failed));
    if (turn.send) {
      await send(run, blank, turn.send, holder).catch(async (error: unknown) => {
        if (!(await findActivity(id))) throw error;
      });
    }
  }
  const stop = await refusalOf(id);
  if (!stop) await save('runs', { ...run, next: run.next + 1 }, { relaxed: true });
  return stop ?? 'moved';
}

export const runs = jobsOf<Run>({
  name: 'run',
  find: async (id) => (await database()).get('runs', id),
  save: (run) => save('runs', run),
  /** An account's runs go one after the other, so that two never share an allowance. */
  async due() {
    const running = (await listRuns()).filter(({ state }) => state === 'running');
    const unlock = running.length > 0 ? await currentUnlock() : undefined;
    const unpaused = running.filter(({ unlockId }) => unlockId === unlock?.id);
    const byPlace = Map.groupBy(unpaused, ({ networkId, address }) => `${networkId} ${address}`);
    return [...byPlace.values()].flatMap((own) => own.slice(0, 1));
  },
  step,
  nextOrderId: async (run) => nextId(run),
  async failureOf(run) {
    const out = (await entriesOfRun(run.id)).filter(
      ({ state }) => state === 'pending' || state === 'paid',
    );
    const unsent = run.paymentCount - out.flatMap(({ payments }) => payments).length;
    // A refused transaction has a mark already, which this one takes the place of.
    const id = (await findActivity(nextId(run))) ? nextId(run) : run.id;
    return { ...run, id, unsent };
  },
});
