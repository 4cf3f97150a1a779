import type { Step } from '../../../chains/shared/family.ts';
import { isLoose, triesOf } from '../../outbox/turn.ts';
import type { IntentOf } from './handler.ts';

/** A request that looks like one that a node refused is taken for another try of it. */
export async function withRetries(steps: Step[], intent: IntentOf<'transact'>): Promise<Step[]> {
  const [first] = steps;
  if (!first) return steps;
  const alike = (await triesOf(first.summary, intent)).filter(isLoose).map(({ id }) => id);
  return steps.with(0, { ...first, retries: [...(intent.retries ?? []), ...alike] });
}
