// Fixes a run's transactions, and the most gas that each may use, before the review is approved.
// Fifty thousand cannot each be estimated now, so each gets a ceiling, and an estimate in its turn.
import {
  chooseFees,
  contractAt,
  estimateGas,
  ethReader,
  evm,
  type Fees,
  firstWord,
  type Market,
  node,
  readMarket,
  SELECTOR,
  withMargin,
} from '../../chains/evm/index.ts';
import type { Holder } from '../../chains/shared/family.ts';
import { max, min, sum } from '../../model/amount.ts';
import { type Hex, readObject, readQuantity } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { askerOf } from '../../platform/node/client.ts';
import { KEYLESS_GAS, KEYLESS_PRICE, keylessDeployer, USUAL_DEPLOYER } from './deployer.ts';
import type { PayList } from './intent.ts';
import type { Payment } from './payment.ts';
import { deployCall, findRegistries, recordedId } from './registry.ts';
import type { Task } from './store.ts';
import { directCall, totalOf } from './transfers.ts';

/** Room for a creditor that is a contract, or that has never held the token. */
const LEAST_CEILING = { coin: 60_000n, token: 120_000n };
/** The registry's two storage words and two logs for a payment, its call data and its call. */
const RECORD_GAS = 90_000n;
const GAS_PER_WORD = 24_000n;
const BLOCK = { payments: 50, gas: 10_000_000n };
/** Twice what the registry takes, for when there is no deployer yet to ask. */
const DEPLOY_GAS = 1_600_000n;

export function gasOf(task: Task): bigint {
  return task.kind === 'pay' ? sum(task.orders.map(({ gas }) => gas)) : task.gas;
}

export async function marketFees({ network }: Holder): Promise<{ fees: Fees; market: Market }> {
  const market = await readMarket(network);
  const context = { market, floor: network.feeFloor, rivals: [] };
  return { market, fees: chooseFees({ value: 0n, data: '0x' }, context).fees };
}

/** Refuses a run that the balance does not cover. Gives the ceiling of one transfer. */
async function checkAsset(sample: Payment, list: PayList, holder: Holder): Promise<bigint> {
  const { network, address } = holder;
  const { contract } = sample;
  const [estimate, held = 0n] = await Promise.all([
    estimateGas(directCall(sample), holder),
    contract
      ? contractAt(ethReader, network, contract)(SELECTOR.balanceOf, address).then(firstWord)
      : evm.balance(holder),
  ]);
  const total = totalOf(list.payments, contract);
  if (held < total) {
    const unit = list.assets[sample.currency] ?? network.coin;
    throw refusal(
      say('files.shortOfFunds', {
        needed: { ...unit, value: total },
        held: { ...unit, value: held },
      }),
    );
  }
  const least = contract ? LEAST_CEILING.token : LEAST_CEILING.coin;
  return typeof estimate === 'bigint' ? max(least, 2n * estimate) : least;
}

/** A transaction that wants most of a block is seldom mined. */
async function gasForOneTransaction({ network }: Holder): Promise<bigint> {
  const limit = await askerOf(node)(
    network,
    'eth_getBlockByNumber',
    ['latest', false],
    (block, field) => readQuantity(readObject(block, field).gasLimit, field),
  );
  return min(limit / 2n, BLOCK.gas);
}

function recordGas(payment: Payment): bigint {
  const { length } = new TextEncoder().encode(recordedId(payment));
  return RECORD_GAS + (length < 32 ? 0n : GAS_PER_WORD * BigInt(Math.ceil(length / 32)));
}

export async function planPayments(list: PayList, holder: Holder): Promise<Task[]> {
  const samples = new Map(list.payments.map((payment) => [payment.contract, payment]));
  const ceilings = new Map<Hex | undefined, bigint>();
  for (const [contract, sample] of samples)
    ceilings.set(contract, await checkAsset(sample, list, holder));
  const orders = list.payments.map((payment) => ({
    payment,
    gas: (ceilings.get(payment.contract) ?? 0n) + (list.registry ? recordGas(payment) : 0n),
  }));
  if (!list.registry) return orders.map((order) => ({ kind: 'pay', orders: [order] }));

  const room = await gasForOneTransaction(holder);
  const blocks: Extract<Task, { kind: 'pay' }>[] = [];
  for (const order of orders) {
    const last = blocks.at(-1);
    if (last && last.orders.length < BLOCK.payments && gasOf(last) + order.gas <= room)
      last.orders.push(order);
    else blocks.push({ kind: 'pay', orders: [order] });
  }
  const allowances = (stage: 'clear' | 'set' | 'withdraw'): Task[] =>
    [...ceilings].flatMap(([contract, gas]) =>
      contract ? [{ kind: 'allow', contract, gas, stage }] : [],
    );
  return [...allowances('clear'), ...allowances('set'), ...blocks, ...allowances('withdraw')];
}

export async function planRegistry(holder: Holder, market: Market): Promise<Task[]> {
  const { network, address } = holder;
  if ((await findRegistries(holder)).length > 0) throw refusal(say('files.hasRegistry'));
  const keyless = keylessDeployer(network);
  for (const deployer of [keyless.address, USUAL_DEPLOYER as Hex]) {
    if ((await ethReader.code(network, deployer)) === '0x') continue;
    const gas = await estimateGas({ to: deployer, value: 0n, data: deployCall(address) }, holder);
    if (typeof gas !== 'bigint') throw gas;
    return [{ kind: 'deploy', deployer, gas: withMargin(gas) }];
  }
  // The deployer has one try on a chain, at a fixed gas and price, and must not be spent in vain.
  const gas = await estimateGas({ value: 0n, data: keyless.data }, holder);
  if (typeof gas !== 'bigint') throw gas;
  if (gas > KEYLESS_GAS || max(market.gasPrice, network.feeFloor ?? 0n) > KEYLESS_PRICE)
    throw refusal(say('files.noDeployer', { network: network.name }));
  return [
    { kind: 'fund', gas: LEAST_CEILING.coin },
    { kind: 'deploy', deployer: keyless.address, gas: DEPLOY_GAS },
  ];
}
