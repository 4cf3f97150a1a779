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
import { coinCeiling, recordCeiling, transferCeiling, wordCeiling } from './ceilings.ts';
import { KEYLESS_GAS, KEYLESS_PRICE, keylessDeployer, USUAL_DEPLOYER } from './deployer.ts';
import type { PayList } from './intent.ts';
import type { Payment } from './payment.ts';
import { creationCode, deployCall, findRegistries } from './registry.ts';
import type { Task } from './store.ts';
import { totalOf } from './transfers.ts';

const BLOCK = { payments: 50, gas: 10_000_000n };

export function gasOf(task: Task): bigint {
  return task.kind === 'pay' ? sum(task.orders.map(({ gas }) => gas)) : task.gas;
}

export async function marketFees({ network }: Holder): Promise<{ fees: Fees; market: Market }> {
  const market = await readMarket(network);
  const context = { market, floor: network.feeFloor, rivals: [] };
  return { market, fees: chooseFees({ value: 0n, data: '0x' }, context).fees };
}

/** Refuses a run that the balance does not cover. */
async function assertCovered(sample: Payment, list: PayList, holder: Holder): Promise<void> {
  const { network, address } = holder;
  const { contract } = sample;
  const held = await (contract
    ? contractAt(
        ethReader,
        network,
        contract,
      )(SELECTOR.balanceOf, address).then((answer) => firstWord(answer) ?? 0n)
    : evm.balance(holder));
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
}

/** One that wants most of a block is seldom mined, and nodes refuse one whose fee could be large. */
async function gasForOneTransaction({ network }: Holder, { feeCap }: Fees): Promise<bigint> {
  const limit = await askerOf(node)(
    network,
    'eth_getBlockByNumber',
    ['latest', false],
    (block, field) => readQuantity(readObject(block, field).gasLimit, field),
  );
  const room = min(limit / 2n, BLOCK.gas);
  const { feeCeiling } = network;
  // A third is left for speeding it up.
  return feeCeiling && feeCap ? min(room, (2n * feeCeiling) / (3n * feeCap)) : room;
}

export async function planPayments(list: PayList, holder: Holder, fees: Fees): Promise<Task[]> {
  const samples = new Map(list.payments.map((payment) => [payment.contract, payment]));
  const ceilings = new Map<Hex | undefined, bigint>();
  const word = await wordCeiling(holder);
  for (const [contract, sample] of samples) {
    await assertCovered(sample, list, holder);
    ceilings.set(contract, await transferCeiling(sample, word, holder));
  }
  const orders = list.payments.map((payment) => ({
    payment,
    gas:
      (ceilings.get(payment.contract) ?? 0n) + (list.registry ? recordCeiling(payment, word) : 0n),
  }));
  if (!list.registry) return orders.map((order) => ({ kind: 'pay', orders: [order] }));

  const room = await gasForOneTransaction(holder, fees);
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
  // There is no deployer to ask yet, so the registry is estimated as the account's own deployment.
  const direct = await estimateGas({ value: 0n, data: creationCode(address) }, holder);
  if (typeof direct !== 'bigint') throw direct;
  return [
    { kind: 'fund', gas: await coinCeiling(holder) },
    { kind: 'deploy', deployer: keyless.address, gas: 2n * direct },
  ];
}
