// A payment run, or the deployment of its registry. One press covers the fixed list of tasks.

import { evm, readAddress } from '../../chains/evm/index.ts';
import { formatAmount, sum } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { notice, type Row } from '../../model/review.ts';
import type { Handler } from '../../pipeline/approvals/intents/handler.ts';
import { getNetwork } from '../../state/networks.ts';
import { startRun } from './control.ts';
import { KEYLESS_GAS, KEYLESS_PRICE } from './deployer.ts';
import { gasOf, marketFees, planPayments, planRegistry } from './plan.ts';
import { registryAddress } from './registry.ts';
import { describePayments, describeRegistry, paymentWarnings } from './review.ts';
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
    const tasks = await (list ? planPayments(list, holder) : planRegistry(holder, market));
    const most = sum(tasks.map(gasOf)) * fees.feeCap;
    const coins = (value: bigint): string => formatAmount({ ...network.coin, value });
    const funding = tasks[0]?.kind === 'fund' ? KEYLESS_GAS * KEYLESS_PRICE : 0n;
    const rows: Row[] = [{ label: 'Fee at most', text: coins(most) }];
    if (funding) rows.push({ label: "For the network's deployer", text: coins(funding) });
    for (const task of tasks) {
      if (task.kind !== 'deploy') continue;
      const place = readAddress(registryAddress(task.deployer, address), 'registry');
      rows.push({ label: 'Its address', address: place });
    }

    const review = list ? describePayments(list, network, rows) : describeRegistry(rows);
    const warnings = list ? await paymentWarnings(list, network) : (review.warnings ?? []);
    if (balance < most + funding + totalOf(list?.payments ?? []))
      warnings.push(
        notice(`The account holds ${coins(balance)}, which may not cover the fees too.`),
      );
    if (network.traits?.includes('l1-data-fee'))
      warnings.push(
        notice('This network adds a data fee to each transaction, which nothing caps.'),
      );
    const plan: RunPlan = {
      terms: { fees, registry: list?.registry, assets: list?.assets ?? {} },
      tasks,
    };
    return {
      review: { ...review, warnings },
      checked: {
        steps: [{ plan, summary: { title: review.action } }],
        fees: { presets: [], fields: [], most },
      },
    };
  },

  async carryOut({ list, networkId, accountId, address }, _decision, { id, checked }) {
    const step = checked && 'steps' in checked ? checked.steps[0] : undefined;
    if (!step) throw new CodedError(Code.internal, 'The run was not checked.');
    const { terms, tasks } = step.plan as RunPlan;
    const about = { fileName: list?.file.sheet.fileName, paymentCount: list?.payments.length ?? 0 };
    await startRun({ id, networkId, accountId, address, ...terms, ...about }, tasks, list?.file);
    return id;
  },
};
