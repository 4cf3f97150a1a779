// The person's computer: a disk that lasts, and a worker that may die before any write or request.
import { createDisk } from './memory-idb.ts';
import { never } from './time.ts';
import { fakeSignature } from './worker.ts';

const ALARM_MS = 30_000;

/** What a call gives if its worker dies under it. */
export const DIED = Symbol('died');

export function createComputer(world, makeWorker, onPut) {
  const { chance, face, time } = world;
  const disk = createDisk(onPut);
  const local = new Map();
  const unlock = JSON.stringify({ id: 'unlocked', lockAt: Number.MAX_SAFE_INTEGER });
  const publicKey = Uint8Array.from(Buffer.from(face.payer.publicKey.replace('0x', ''), 'hex'));
  let life;
  let isAlarmSet = false;

  function kill() {
    if (!life) return;
    world.log('the worker dies');
    life.death.resolve(DIED);
    life = undefined;
  }

  function start() {
    const own = { death: Promise.withResolvers(), exports: undefined };
    const isAlive = () => life === own;
    function lives(isRisky: boolean) {
      if (isAlive() && isRisky && chance.by(computer.deathOdds)) kill();
      return isAlive();
    }
    const effect = (act) => async (argument) => (lives(true) ? act(argument) : never());
    const browser = {
      alarms: {
        create: effect(() => (isAlarmSet = true)),
        clear: effect(() => (isAlarmSet = false)),
      },
      storage: {
        session: { get: async () => ({ unlock }) },
        local: {
          getKeys: async () => [...local.keys()],
          get: async () => ({}),
          set: effect((items) => Object.keys(items).map((name) => local.set(name, true))),
          remove: effect((names) => names.map((name) => local.delete(name))),
        },
      },
    };
    const device = {
      note: world.noteSigned,
      async sign(messages, curve) {
        if (chance.by(0.2)) await time.pass(chance.between(0, 3 * face.blockMs));
        if (!lives(true)) return never();
        if (chance.by(computer.deviceFailureOdds)) return undefined;
        return { publicKey, signatures: messages.map((one) => fakeSignature(one, curve)) };
      },
    };
    life = own;
    own.exports = makeWorker({
      ...{ browser, device, idb: disk.connect(lives) },
      randomBytes: (count: number) => Buffer.from(chance.hex(count), 'hex'),
      setTimeout: (wake, ms) => time.after(ms, () => isAlive() && wake()),
      performance: { now: () => time.now },
      Date: { now: time.clock },
      console: { warn: world.log },
      fetch(text: string, init) {
        if (!isAlive()) return never();
        const url = new URL(text);
        return world.gateways[url.host].fetch(url, init, (settle) => isAlive() && settle());
      },
    });
    own.exports.trackPending();
  }

  function ring() {
    if (isAlarmSet && !life) start();
    time.after(ALARM_MS, ring);
  }
  ring();

  const computer = {
    deathOdds: 0,
    deviceFailureOdds: 0,
    kill,
    rowsOf: disk.rowsOf,
    /** Starts the worker if none runs. */
    call(task) {
      if (!life) start();
      return Promise.race([life.death.promise, task(life.exports)]);
    },
    /** As an approved request is carried out: again after each death, and after a locked device. */
    async carryOut(task) {
      for (;;) {
        const outcome = await computer.call(task).catch((error) => {
          if (error.constructor.name !== 'TryAgainError') throw error;
          return DIED;
        });
        if (outcome !== DIED) return outcome;
        await time.pass(chance.between(0, ALARM_MS));
      }
    },
  };
  return computer;
}
