// What people do. Each is careful: they believe what Valise tells them, and heed what it warns of.
import { DIED } from './computer.ts';

const NO_STEPS = { steps: [], facts: [] };

/** For `.catch`: an error that a screen would show is no fault of the code's. */
function shown(error) {
  if (typeof error.code !== 'number') throw error;
  return undefined;
}

export function peopleOf(world) {
  const { chance, computer, face, time, account } = world;
  const think = () => time.pass(chance.between(0, 3 * face.blockMs));
  const transfer = (amount: number) => ({ to: face.payee, amount: BigInt(amount) * face.unit });
  const records = () => computer.rowsOf('activity');
  const firstIdOf = ({ id, speedsUp, cancels }) => cancels ?? speedsUp ?? id;
  /** By amount: the payments that are approved and have yet to be answered. */
  const approved = new Map();
  let orders = 0;

  async function review(intent) {
    const whole = { ...account, delivery: { to: 'node' }, ...intent };
    const found = await computer
      .call((worker) => worker.review(whole, face.payer.publicKey))
      .catch(shown);
    return found && found !== DIED ? found : NO_STEPS;
  }

  function send(order, step) {
    const sending = computer.carryOut((worker) => worker.sendOnce({ ...account, ...order }, step));
    return sending.catch((error) => world.log(`${order.id}: ${error.message}`) ?? shown(error));
  }

  /** As Activity lists them: a row for each payment. */
  function paidOrPending(amount: number) {
    const isPaying = ({ summary, status, cancels }) =>
      !cancels &&
      summary.amount?.value === -transfer(amount).amount &&
      (status === 'pending' || status === 'confirmed');
    const rows = records().filter(isPaying).map(firstIdOf);
    return new Set([...rows, ...(approved.get(amount) ?? [])]).size;
  }

  async function meddle(id: string) {
    const how = chance.pick(['speed-up', 'cancel', 'give up']);
    if (how === 'give up') return computer.call((worker) => worker.giveUp(id)).catch(shown);
    const intent = await computer.call((worker) => worker.replacementIntent(id, how)).catch(shown);
    if (!intent || intent === DIED) return;
    const [step] = (await review(intent)).steps;
    await think();
    if (step) await send({ id: `${how} ${orders++}`, ...intent.delivery }, step);
  }

  /** Gives whether it was reported as sent. `isDue` is asked with the review in view. */
  async function tryToPay(amount: number, isDue) {
    const { steps, facts } = await review({ transfers: [transfer(amount)] });
    const kinds = facts.map(({ kind }) => kind);
    if (!steps[0] || kinds.includes('may-return') || !isDue(kinds)) return false;
    const id = `pay ${amount}, order ${orders++}`;
    approved.set(amount, [...(approved.get(amount) ?? []), id]);
    await think();
    const sent = await send({ id }, steps[0]);
    approved.set(
      amount,
      approved.get(amount).filter((other) => other !== id),
    );
    while (sent && !world.isCalm && chance.by(0.35)) await think().then(() => meddle(id));
    return Boolean(sent);
  }

  /** They make sure of it under Activity, and pay again whatever is not there. */
  async function payUntilListed(amount: number) {
    const isDue = () => paidOrPending(amount) < world.wanted.get(amount);
    await world.untilEnded(async () => {
      if (isDue()) await tryToPay(amount, isDue);
      return !isDue();
    });
  }

  /** Told that it was not sent, they ask again, and look at nothing but the review. */
  async function payUntilSent(amount: number) {
    let wentOut = false;
    function isDue(kinds: string[]) {
      wentOut = kinds.includes('went-out');
      return !wentOut;
    }
    while (!world.isCalm && !wentOut && !(await tryToPay(amount, isDue))) await think();
  }

  async function pay(amount: number) {
    await time.pass(chance.between(0, 8 * face.blockMs));
    if (world.wanted.get(amount) === 1) await payUntilSent(amount);
    await payUntilListed(amount);
  }

  async function sendBatch(amounts: number[]) {
    await computer.carryOut((worker) =>
      worker.grantTable.put({ id: 'site', accountIds: [account.accountId] }),
    );
    let steps = [];
    while (steps.length === 0) {
      await think();
      ({ steps } = await review({ transfers: amounts.map(transfer) }));
    }
    const batch = { ...account, id: 'site batch', approvalId: 'batch', steps };
    await computer.carryOut((worker) => worker.startBatch(batch));
  }

  /** They run the whole file again and again, and leave it to the ledger what has been paid. */
  async function payFile(amounts: number[]) {
    const tasks = amounts.map((amount, at) => {
      const payment = {
        ...{ id: `invoice ${at}`, token: `0x${at}`, creditor: face.payee, date: '2026-01-01' },
        ...{ amount: `${amount}`, currency: 'ETH', value: BigInt(amount) },
      };
      return { kind: 'pay', orders: [{ payment, gas: 50_000n }] };
    });
    const paid = () => computer.rowsOf('ledger').filter(({ state }) => state === 'paid');
    await world.untilEnded(async () => {
      if (paid().length >= amounts.length) return true;
      const running = computer.rowsOf('runs').filter(({ state }) => state === 'running');
      const pending = computer.rowsOf('ledger').filter(({ state }) => state === 'pending');
      if (running.length + pending.length > 0 && (world.isCalm || chance.by(0.8))) return false;
      const fees = { type: 2, feeCap: BigInt(chance.pick([3e9, 4e9])), tip: 10n ** 9n };
      const assets = { ETH: { symbol: 'ETH', decimals: 18 } };
      const run = { ...account, id: `run ${orders++}`, fees, assets, paymentCount: tasks.length };
      await computer.carryOut((worker) => worker.startRun(run, tasks));
      return false;
    });
  }

  const payOnce = (amount: number) => tryToPay(amount, () => true);
  return { pay, payOnce, sendBatch, payFile };
}
