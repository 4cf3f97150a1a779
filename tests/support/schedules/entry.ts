// The worker of the simulation: the outbox and its senders, tied together as the real one ties them.
import { familyById } from '../../../src/chains/registry.ts';
import { replacementIntent } from '../../../src/features/history/replace.ts';
import { startRun } from '../../../src/features/payment-files/control.ts';
import { runs } from '../../../src/features/payment-files/run.ts';
import { settlement } from '../../../src/features/payment-files/settle.ts';
import { withRetries } from '../../../src/pipeline/approvals/intents/retries.ts';
import { batches, startBatch } from '../../../src/pipeline/outbox/batches.ts';
import { giveUp } from '../../../src/pipeline/outbox/give-up.ts';
import { sendOnce } from '../../../src/pipeline/outbox/send.ts';
import { addDuty, trackPending } from '../../../src/pipeline/outbox/tracker.ts';
import { senderAt } from '../../../src/pipeline/outbox/turn.ts';
import { getNetwork, networkTable } from '../../../src/state/networks.ts';
import { grantTable } from '../../../src/state/sites/grants.ts';

for (const duty of [batches, settlement, runs]) addDuty(duty);

/** The family's check, and what the outbox's records add to it. */
export async function review(intent, publicKey) {
  const network = await getNetwork(intent.networkId);
  const family = familyById(network.family);
  const sender = { ...(await senderAt(network, intent.address)), publicKey };
  const transactions =
    intent.transactions ??
    intent.transfers.map((one) => family.sending.transfer(one, intent.address));
  const { steps, report, refusal } = await family.checkTransactions(transactions, sender);
  return refusal ? undefined : withRetries(steps, intent, report.facts);
}

export {
  giveUp,
  grantTable,
  networkTable,
  replacementIntent,
  sendOnce,
  startBatch,
  startRun,
  trackPending,
};
