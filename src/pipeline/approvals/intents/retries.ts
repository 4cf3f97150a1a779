// What the outbox's records add to the review of a transaction: what it repeats, and what it cancels.

import { familyById } from '../../../chains/registry.ts';
import type { Step } from '../../../chains/shared/family.ts';
import type { Fact, Report } from '../../../model/facts.ts';
import type { Row } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import { getNetwork } from '../../../state/networks.ts';
import { type Activity, findActivity, timeOf } from '../../outbox/store.ts';
import { looseTriesOf, mayReturn, recordsInMind, triesOf } from '../../outbox/tries.ts';
import type { IntentOf } from './handler.ts';

const hasGoneOut = ({ status, end }: Activity): boolean =>
  (status === 'pending' || status === 'confirmed') && end !== 'chain-restarted';

/** A request that looks like one that was reported as not sent is taken for another try of it. */
export async function withRetries(
  steps: Step[],
  intent: IntentOf<'transact'>,
  found: Fact[] = [],
): Promise<{ steps: Step[]; facts: Fact[] }> {
  const { delivery, retries: named = [] } = intent;
  const [first] = steps;
  if (!first || (delivery.to === 'node' && (delivery.speedsUp || delivery.cancels)))
    return { steps, facts: [] };
  const records = await recordsInMind(intent);
  const replaced = found.flatMap((fact) => (fact.kind === 'rivals' ? fact.hashes : []));
  const facts = steps.flatMap(({ summary }, at): Fact[] => {
    const sent = triesOf(summary, records).find(hasGoneOut);
    // Two calls of one contract are too little alike to say more, unless both move one amount.
    if (!sent || !summary.amount || replaced.includes(sent.hash)) return [];
    return [{ kind: 'went-out', at: timeOf(sent), place: steps.length > 1 ? at + 1 : undefined }];
  });
  const { following } = familyById((await getNetwork(intent.networkId)).family);
  const loose = looseTriesOf(first.summary, records, following);
  // The outbox sees to it that only one is mined, which it cannot of what the asker sends itself.
  if (loose.all.length > 0 && delivery.to !== 'asker') facts.push({ kind: 'retry' });
  if (first.summary.amount && mayReturn(first.summary, records)) facts.push({ kind: 'may-return' });
  const isPast = (id: string): boolean =>
    records.some((one) => one.id === id && one.loss && !one.open);
  const retries = [...named.filter((id) => !isPast(id)), ...loose.first.map(({ id }) => id)];
  const resembles = loose.all.map(({ id }) => id);
  return { steps: steps.with(0, { ...first, retries, resembles }), facts };
}

/** A cancellation's own fields say only that it pays nothing to nobody. */
export async function withCancelled(
  report: Report,
  { delivery }: IntentOf<'transact'>,
): Promise<Report> {
  const first =
    delivery.to === 'node' && delivery.cancels && (await findActivity(delivery.cancels));
  if (!first) return report;
  const { title, amount, counterparty } = first.summary;
  const rows: Row[] = [{ label: say('label.cancels'), text: title }];
  if (amount) {
    const value = amount.value < 0n ? -amount.value : amount.value;
    rows.push({ label: say('label.cancelledAmount'), amount: { ...amount, value } });
  }
  if (counterparty) rows.push({ label: say('label.cancelledRecipient'), address: counterparty });
  const leading = rows.map((row) => ({ ...row, isKey: true }));
  return { ...report, headline: say('headline.cancel'), rows: [...leading, ...report.rows] };
}
