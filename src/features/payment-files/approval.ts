// A payment run, or the deployment of its registry. One press covers the fixed list of tasks.

import { evm, readAddress } from '../../chains/evm/index.ts';
import { type Amount, sum } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { type Fact, finding } from '../../model/facts.ts';
import type { Row } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import type { Handler } from '../../pipeline/approvals/intents/handler.ts';
import { warningsFor } from '../../pipeline/policy/judge.ts';
import { getNetwork } from '../../state/networks.ts';
import { startRun } from './control.ts';
import { KEYLESS_GAS, KEYLESS_PRICE } from './deployer.ts';
import { gasOf, marketFees, planPayments, planRegistry } from './plan.ts';
import { registryAddress } from './registry.ts';
import { describePayments, describeRegistry, paymentWarnings, sampleDeliveries } from './review.ts';
import type { Task, Terms } from './store.ts';
import { totalOf } from './transfers.ts';

interface RunPlan {
  terms: Terms;
  tasks: Task[];
}

export const payments: Handler<'payments'> = {
  review: async ({ list, networkId }) =>
    list ? describePayments(list, await getNetwork(networkId)) : describeRegistry(),

  async check({ list, networkId, address }) {
    const network = await getNetwork(networkId);
    const holder = { network, address };
    const [{ fees, market }, balance] = await Promise.all([
      marketFees(holder),
      evm.balance(holder),
    ]);
    const tasks = await (list ? planPayments(list, holder, fees) : planRegistry(holder, market));
    const most = sum(tasks.map(gasOf)) * fees.feeCap;
    const coins = (value: bigint): Amount => ({ ...network.coin, value });
    const funding = tasks[0]?.kind === 'fund' ? KEYLESS_GAS * KEYLESS_PRICE : 0n;
    const rows: Row[] = [{ label: say('label.feeAtMost'), amount: coins(most) }];
    if (funding) rows.push({ label: say('label.forTheNetworkDeployer'), amount: coins(funding) });
    for (const task of tasks) {
      if (task.kind !== 'deploy') continue;
      const place = readAddress(registryAddress(task.deployer, address), 'registry');
      rows.push({ label: say('label.itsAddress'), address: place });
    }

    const review = list ? describePayments(list, network, rows) : describeRegistry(rows);
    const warnings = list ? await paymentWarnings(list, network) : (review.warnings ?? []);
    const needed = most + funding + totalOf(list?.payments ?? []);
    const facts: Fact[] = [{ kind: 'funds', held: balance, needed }];
    if (list) facts.push(...(await sampleDeliveries(list, holder)));
    if (network.traits?.includes('l1-data-fee')) facts.push(finding('finding.uncappedDataFee'));
    const plan: RunPlan = {
      terms: { fees, registry: list?.registry, assets: list?.assets ?? {} },
      tasks,
    };
    return {
      review: { ...review, warnings: [...warnings, ...warningsFor(facts, { network })] },
      checked: {
        steps: [
          { plan, summary: { title: list ? say('record.payment') : say('record.deployRegistry') } },
        ],
        fees: { presets: [], fields: [], most },
      },
    };
  },

  async carryOut({ list, networkId, accountId, address }, _decision, { id, checked }) {
    const step = checked && 'steps' in checked ? checked.steps[0] : undefined;
    if (!step) throw new CodedError(Code.internal, say('files.runNotChecked'));
    const { terms, tasks } = step.plan as RunPlan;
    const about = { fileName: list?.file.sheet.fileName, paymentCount: list?.payments.length ?? 0 };
    await startRun({ id, networkId, accountId, address, ...terms, ...about }, tasks, list?.file);
    return id;
  },
};
