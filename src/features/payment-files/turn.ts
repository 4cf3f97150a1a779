// What a task comes to when its turn has come: never more than the review showed, and often less.

import {
  contractAt,
  ethReader,
  evm,
  firstWord,
  keepRefusal,
  nextNonce,
  node,
  readAddress,
  withMargin,
} from '../../chains/evm/index.ts';
import type { Holder, Summary } from '../../chains/shared/family.ts';
import { min, sum } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import { refusal } from '../../model/refusal.ts';
import { type RecordKey, say, type Text, type Words } from '../../model/words/say.ts';
import { NotYet, senderAt } from '../../pipeline/outbox/turn.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { database } from '../../platform/storage/database.ts';
import { KEYLESS_GAS, KEYLESS_PRICE, keylessDeployer } from './deployer.ts';
import type { Payment } from './payment.ts';
import { deployCall, findRegistries, seenBy } from './registry.ts';
import { barsTo, isFrom, readPrecedents } from './standing.ts';
import { type Entry, type Run, type Task, tasksRange } from './store.ts';
import { approveCall, blockCall, type Call, directCall, totalOf, tryCall } from './transfers.ts';

export interface Sendable {
  call: Call;
  gas: bigint;
  nonce?: bigint;
  /** The entries of refused tries of its payments. */
  retries?: string[];
  summary: Summary;
  payments: Payment[];
}

export type Turn =
  'wait' | { stopped: Text } | { send?: Sendable; failed?: { payment: Payment; problem: Words }[] };

type TaskOf<Kind> = Extract<Task, { kind: Kind }>;
type Order = TaskOf<'pay'>['orders'][number];

const ALLOWANCE = '0xdd62ed3e';

/** The gas to sign for, or why the call cannot be sent. */
async function gasFor(call: Call, most: bigint, holder: Holder): Promise<bigint | Words> {
  const estimate = await tryCall(call, holder);
  if (typeof estimate !== 'bigint') return estimate;
  return estimate > most ? say('error.moreGas') : min(withMargin(estimate), most);
}

/** Those that neither the ledger nor a registry has, and the refused tries of them. */
async function stillDue(orders: Order[], run: Run, holder: Holder): Promise<[Order[], Entry[]]> {
  const unbarred: { order: Order; entries: Entry[] }[] = [];
  for (const order of orders) {
    const { payment } = order;
    const precedents = await readPrecedents(payment);
    if (barsTo(payment, precedents, holder).length === 0)
      unbarred.push({ order, entries: precedents.map(({ entry }) => entry) });
  }
  if (unbarred.length === 0) return [[], []];

  const registries = await findRegistries(holder);
  if (registries[0] !== run.registry) throw refusal(say('files.registryChanged'));
  const asked = unbarred.map(({ order }) => order.payment);
  const seen = await seenBy(registries, asked, holder.network);
  const due = unbarred.filter(({ order }) => !seen[order.payment.token]);
  const tries = due
    .flatMap(({ entries }) => entries)
    .filter((entry) => entry.open && isFrom(entry, holder));
  return [due.map(({ order }) => order), tries];
}

function summaryOf(payments: Payment[], { assets, registry }: Run): Summary {
  const [first] = payments;
  const asset = first && assets[first.currency];
  if (registry || !asset)
    return {
      title: say('record.payThroughRegistry', { count: payments.length }),
      counterparty: registry,
    };
  const amount = { symbol: asset.symbol, decimals: asset.decimals, value: -first.value };
  return {
    title: say('record.payment'),
    counterparty: readAddress(first.creditor, 'creditor'),
    amount,
  };
}

async function pay({ orders }: TaskOf<'pay'>, run: Run, holder: Holder): Promise<Turn> {
  const [due, tries] = await stillDue(orders, run, holder);
  const nonces = [...new Set(tries.flatMap(({ open }) => open?.nonce ?? []))];
  const [nonce] = nonces;
  const retries = tries.map(({ id }) => id);
  if (nonce !== undefined) {
    // Under the refused transaction's own nonce, at most one of the two is mined. If another has
    // taken that nonce, its entry settles first.
    const free = await nextNonce(await senderAt(holder.network, run.address));
    if (nonces.every((held) => free < held)) throw refusal(say('run.nonceHeld', { nonce }));
    if (free !== nonce || nonces.length > 1) throw new NotYet(say('run.earlierTry'));
  }
  async function attempt(some: Order[]): Promise<Sendable | Words> {
    const payments = some.map(({ payment }) => payment);
    const call = run.registry
      ? blockCall(run.registry, payments)
      : directCall(payments[0] as Payment);
    const gas = await gasFor(call, sum(some.map((order) => order.gas)), holder);
    if (typeof gas !== 'bigint') return gas;
    return { call, gas, nonce, retries, payments, summary: summaryOf(payments, run) };
  }
  if (due.length === 0) return {};
  const whole = await attempt(due);
  if ('call' in whole) return { send: whole };

  // One creditor that refuses must not hold up the others of its block.
  const alone = due.length > 1 ? await mapFew(due, (order) => attempt([order])) : [whole];
  const failed = due.flatMap(({ payment }, at) => {
    const problem = alone[at];
    return problem && 'key' in problem ? [{ payment, problem }] : [];
  });
  const rest = due.filter((order) => !failed.some(({ payment }) => payment === order.payment));
  const send = rest.length > 0 ? await attempt(rest) : undefined;
  return send && 'key' in send ? { stopped: send } : { send, failed };
}

async function chore(
  title: Words<RecordKey>,
  call: Call,
  most: bigint,
  holder: Holder,
): Promise<Turn> {
  const gas = await gasFor(call, most, holder);
  if (typeof gas !== 'bigint')
    return { stopped: say('files.run.stepNotSent', { title, reason: gas }) };
  return { send: { call, gas, payments: [], summary: { title, counterparty: call.to } } };
}

async function allow(task: TaskOf<'allow'>, run: Run, holder: Holder): Promise<Turn> {
  const { contract, stage } = task;
  const { registry = '0x' } = run;
  const tasks =
    stage === 'withdraw' ? [] : await (await database()).getAll('tasks', tasksRange(run.id));
  const orders = tasks.flatMap((one) => (one.kind === 'pay' ? one.orders : []));
  const own = orders.filter(({ payment }) => payment.contract === contract);
  const [due] = await stillDue(own, run, holder);
  const wanted = totalOf(
    due.map(({ payment }) => payment),
    contract,
  );
  const ask = contractAt(ethReader, holder.network, contract);
  const allowed = firstWord(await ask(ALLOWANCE, run.address, registry));
  const amount = stage === 'set' ? wanted : 0n;
  if (allowed === wanted || allowed === amount) return {};
  const title = amount ? say('record.allowRegistry') : say('record.endRegistryAllowance');
  return chore(title, approveCall(contract, registry, amount), task.gas, holder);
}

async function fund({ gas }: TaskOf<'fund'>, holder: Holder): Promise<Turn> {
  const { network } = holder;
  const { sender, address } = keylessDeployer(network);
  const value = KEYLESS_GAS * KEYLESS_PRICE - (await evm.balance({ network, address: sender }));
  if (value <= 0n || (await ethReader.code(network, address)) !== '0x') return {};
  return chore(say('record.payDeployer'), { to: sender, value, data: '0x' }, gas, holder);
}

async function deploy({ gas, deployer }: TaskOf<'deploy'>, holder: Holder): Promise<Turn> {
  const { network, address } = holder;
  if ((await findRegistries(holder)).length > 0) return {};
  if ((await ethReader.code(network, deployer)) !== '0x') {
    const call = { to: deployer, value: 0n, data: deployCall(address) };
    return chore(say('record.deployRegistry'), call, gas, holder);
  }
  const { raw, sender } = keylessDeployer(network);
  const answer = await node.call(network, 'eth_sendRawTransaction', [raw]).catch(keepRefusal);
  const isTaken = (await nextNonce({ network, address: sender, pending: [] })) > 0n;
  if (answer instanceof NodeError && !isTaken)
    throw refusal(say('files.deployerRefused', { reason: answer.message.slice(0, 200) }));
  return 'wait';
}

export function takeTurn(task: Task, run: Run, holder: Holder): Promise<Turn> {
  if (task.kind === 'pay') return pay(task, run, holder);
  if (task.kind === 'allow') return allow(task, run, holder);
  return task.kind === 'fund' ? fund(task, holder) : deploy(task, holder);
}
