// One URL in front of the model chain. While it misbehaves, each request may go wrong in its own way.
import { MOST_UNDONE, viewOf } from './chain.ts';

const FAULTS = ['lag', 'lag', 'blind', 'throttle', 'down', 'hang', 'lose'];
const BROADCAST_FAULTS = ['lie', 'lie', 'lose', 'swallow'];

const encoder = new TextEncoder();

function responseOf({ status = 200, body }) {
  const parts = [{ done: true }, { value: encoder.encode(JSON.stringify(body)) }];
  const getReader = () => ({ read: async () => parts.pop() });
  return { status, ok: status === 200, headers: { get: () => null }, body: { getReader } };
}

export function createGateway(world) {
  const { chain, chance, face, time } = world;
  let [faults, odds, broadcastOdds, behind, isIndexed] = [[], 0, 0, 0, true];

  function submit(raw: string, blocks) {
    const fault = chance.by(broadcastOdds) && chance.pick(BROADCAST_FAULTS);
    if (chance.by(2 * world.computer.deathOdds)) world.computer.kill();
    const tx = world.transactionOf(raw);
    if (!chain.seen.includes(tx)) chain.seen.push(tx);
    // geth gives a hash for what it does not pool.
    if (fault === 'swallow') return { tx, verdict: 'taken' };
    const isPassedOn = !(fault === 'lie' || fault === 'lose') || chance.by(0.5);
    let verdict = isPassedOn ? chain.submit(tx, blocks) : undefined;
    if (fault === 'lie') verdict = 'refused';
    if (fault === 'lose') verdict = chance.pick(['known', 'used', 'odd', 'odd']);
    if (verdict === 'refused' || verdict === 'cheap') world.refusals.add(tx.hash);
    return { tx, verdict };
  }

  function answer(request, fault?: string) {
    if (fault === 'throttle') return face.throttled(chance);
    const lag = fault === 'lag' ? chance.between(1, MOST_UNDONE) : behind;
    const blocks = chain.past[lag] ?? chain.past.at(-1);
    const view = viewOf(blocks, lag > 0 || fault === 'blind' ? [] : chain.pool, isIndexed);
    const reply = face.serve(request, view, (raw) => submit(raw, blocks));
    return fault === 'lose' ? face.timedOut(chance) : reply;
  }

  return {
    changeMood() {
      faults = FAULTS.filter(() => chance.by(0.35));
      odds = chance.pick([0, 0, 0.1, 0.3, 0.6, 1]);
      broadcastOdds = chance.pick([0, 0.4, 0.8]);
      isIndexed = chance.by(0.8);
      behind = chance.by(0.35) ? chance.between(1, MOST_UNDONE) : 0;
    },
    behave() {
      [faults, odds, broadcastOdds, behind, isIndexed] = [[], 0, 0, 0, true];
    },

    /** The request gets there even if its sender has died. `reply` is not called in that case. */
    fetch(url: URL, { body, signal }, reply: (settle: () => void) => void) {
      const fault = chance.by(odds) ? chance.pick(faults) : undefined;
      return new Promise((resolve, reject) => {
        const fail = (error: Error) => reply(() => reject(error));
        time.after(chance.between(5, 300), () => {
          if (fault === 'down') return fail(new TypeError('Failed to fetch'));
          const answered = answer({ url, body }, fault);
          if (fault !== 'hang') return reply(() => resolve(responseOf(answered)));
          time.after(signal.ms, () => fail(Object.assign(new Error(), { name: 'TimeoutError' })));
        });
      });
    },
  };
}
