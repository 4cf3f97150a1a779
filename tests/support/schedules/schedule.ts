// One schedule: people pay while everything goes wrong, then the nodes behave, and all must end well.
import { strict as assert } from 'node:assert';
import { auditEnd, auditRecord } from './audit.ts';
import { createChain } from './chain.ts';
import { chanceOf } from './chance.ts';
import { createComputer } from './computer.ts';
import { dogecoin } from './faces/dogecoin.ts';
import { evm, quai } from './faces/ethereum.ts';
import { multiversx } from './faces/multiversx.ts';
import { neo } from './faces/neo.ts';
import { starcoin } from './faces/starcoin.ts';
import { createGateway } from './gateway.ts';
import { peopleOf } from './people.ts';
import { createTime } from './time.ts';

export const FACES = { evm, quai, starcoin, multiversx, dogecoin, neo };

const HOUR = 3_600_000;
/** Once the nodes behave, blocks come this many at a time, so that finality takes few looks. */
const CALM_BLOCKS = 10;
/** In times between blocks. */
const PATIENCE = 400;
/** The amount of a last payment, which takes the place of whatever was refused and never tried again. */
const CLOSING = 9;

function createWorld(family: string, seed: number, makeWorker) {
  const [chance, time] = [chanceOf(seed), createTime()];
  const face = FACES[family](chance);
  const signed = new Map();
  const world = {
    ...{ chance, time, face, chain: createChain(face, chance), isCalm: false },
    account: { networkId: face.networkId, accountId: 'account', address: face.payer.address },
    /** How many times each amount is to be paid. */
    wanted: new Map(),
    /** The hashes for which a node gave a validation error, in truth or not. */
    refusals: new Set(),
    /** The payments that were shown as not sent, or as stuck. Another may take their place. */
    troubled: new Set(),
    story: [],
    log: (line: string) => void world.story.push(`${Math.round(time.now)} ms: ${line}`),
    noteSigned(transaction) {
      const { raw, hash } = transaction;
      if (!signed.has(raw)) signed.set(raw, { ...face.read(transaction), hash });
      return transaction;
    },
    transactionOf: (raw: string) => signed.get(raw),
    breach: Promise.withResolvers(),
  };
  const hosts = ['a.invalid', 'b.invalid', 'c.invalid'].slice(chance.between(0, 2));
  world.gateways = Object.fromEntries(hosts.map((host) => [host, createGateway(world)]));
  world.computer = createComputer(world, makeWorker, (store, row, before) => {
    if (store === 'ledger' || store === 'runs' || store === 'batches')
      world.log(`${store}: ${row.id} is ${row.state}`);
    if (store !== 'activity') return;
    const { id, hash, nonce, status, open } = row;
    world.log(`${id}, ${hash.slice(0, 8)}, nonce ${nonce}: ${status}${open ? '' : ', final'}`);
    try {
      auditRecord(world, row, before);
    } catch (error) {
      world.breach.reject(error);
    }
  });
  return world;
}

function goWrong(world) {
  const { chain, chance, computer, face, time } = world;
  for (const gateway of Object.values(world.gateways)) if (chance.by(0.25)) gateway.changeMood();
  if (chance.by(0.1)) chain.pool = [];
  if (chance.by(0.04)) computer.kill();
  if (chance.by(0.15)) time.skew = chance.between(-48, 48) * HOUR;
  if (chance.by(0.06)) face.letExpire?.(chain);
  if (face.canReorg && chance.by(0.15)) return chain.reorg();
  const strange = chance.by(0.04) && face.stranger?.(chain.mined());
  if (!strange) return chain.mine(0.6, 0.08);
  const hash = `${face.hashPrefix ?? ''}${chance.hex(32)}`;
  const stranger = { hash, amount: 0n, ...strange, isStranger: true };
  chain.seen.push(stranger);
  chain.include(stranger);
}

async function runChain(world) {
  const { chain, chance, computer, face, time } = world;
  computer.deathOdds = chance.pick([0, 0.02, 0.08]);
  computer.deviceFailureOdds = chance.pick([0, 0.2]);
  for (const gateway of Object.values(world.gateways)) gateway.changeMood();
  for (let left = chance.between(10, 24); left > 0; left--) {
    await time.pass(face.blockMs);
    goWrong(world);
    const { number, mined } = chain.blocks.at(-1);
    world.log(`block ${number}, with ${mined.map(({ hash }) => hash.slice(0, 8))}`);
  }
  world.isCalm = true;
  world.log('the nodes behave');
  Object.assign(computer, { deathOdds: 0, deviceFailureOdds: 0 });
  for (const gateway of Object.values(world.gateways)) gateway.behave();
  // The other wallet sends again what a reorg took out.
  chain.pool.push(...chain.seen.filter(({ isStranger }) => isStranger));
  for (let left = PATIENCE; left > 0; left--) {
    await time.pass(face.blockMs);
    for (let block = 0; block < CALM_BLOCKS; block++) chain.mine(1, 0.002);
  }
  assert.fail('Not everything has ended, though the nodes behave');
}

async function act(world, family: string) {
  const { chance, computer, face, time, wanted } = world;
  const open = () => computer.rowsOf('activity').filter((record) => record.open);
  const isLoose = ({ status, loss }) => (status === 'refused' || status === 'abandoned') && !loss;
  const isBusy = () =>
    open().some((record) => !isLoose(record)) ||
    ['runs', 'batches', 'ledger'].some((store) =>
      computer.rowsOf(store).some(({ state }) => state === 'running' || state === 'pending'),
    );
  const people = peopleOf(world);
  let isClosing = false;

  /** With no nonce or coin to lose, a refused one is watched until another takes its place. */
  async function closeLoose() {
    if (isClosing || !open().some(isLoose)) return;
    isClosing = true;
    wanted.set(CLOSING, (wanted.get(CLOSING) ?? 0) + 1);
    await people.payOnce(CLOSING);
    isClosing = false;
  }
  world.untilEnded = async (isDone) => {
    for (let rounds = 1; ; rounds++) {
      if ((await isDone()) && world.isCalm && !isBusy() && (await isDone())) return;
      await time.pass(chance.between(1, 3) * face.blockMs);
      if (!world.isCalm || rounds % 8 > 0) continue;
      // What is pending must end with nobody looking. The rest may wait until the wallet is opened.
      if (!open().some(({ status }) => status === 'pending'))
        computer.call((worker) => worker.trackPending());
      await closeLoose();
    }
  };

  const rpcUrls = Object.keys(world.gateways).map((host) => `https://${host}`);
  await computer.carryOut((worker) => worker.networkTable.put({ id: face.networkId, rpcUrls }));
  const amounts = Array.from({ length: chance.between(1, 4) }, () => chance.between(1, 2));
  for (const amount of amounts) wanted.set(amount, (wanted.get(amount) ?? 0) + 1);
  const way = family === 'evm' ? chance.pick(['sends', 'sends', 'batch', 'file']) : 'sends';
  world.log(`${way} of ${amounts}`);
  // A batch that stops is the site's to send again.
  world.owed = way === 'batch' ? [] : amounts;
  if (way === 'batch') await people.sendBatch(amounts);
  else if (way === 'file') await people.payFile(amounts);
  else await Promise.all(amounts.map(people.pay));
  await world.untilEnded(() => open().length === 0);
}

/** Throws the whole story of a schedule that goes wrong. Gives that of one that does not. */
export async function runSchedule(family: string, seed: number, makeWorker): Promise<string[]> {
  const world = createWorld(family, seed, makeWorker);
  try {
    await world.time.play(
      Promise.race([act(world, family), runChain(world), world.breach.promise]),
    );
    auditEnd(world);
    return world.story;
  } catch (cause) {
    const story = world.story.slice(0, 300).join('\n');
    throw new Error(`${family}, seed ${seed}: ${cause.message}\n${story}`, { cause });
  }
}
