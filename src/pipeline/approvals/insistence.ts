// An asker whose prompts are turned down again and again. The window then offers to silence it.
import { type Asker, askerKey } from '../../state/sites/asker.ts';
import { allApprovals, saveApproval } from './queue.ts';

const INSISTENT = { refusals: 2, ms: 60_000 };

let refusals: { key: string; at: number }[] = [];

export function isInsistent(asker: Asker): boolean {
  refusals = refusals.filter(({ at }) => at > Date.now() - INSISTENT.ms);
  return refusals.filter(({ key }) => key === askerKey(asker)).length >= INSISTENT.refusals;
}

/** The caller holds the queue lock. */
export async function countRefusal(asker: Asker): Promise<void> {
  if (asker.kind === 'wallet') return;
  refusals.push({ key: askerKey(asker), at: Date.now() });
  if (!isInsistent(asker)) return;
  for (const other of await allApprovals()) {
    if (askerKey(other.asker) === askerKey(asker) && !other.isInsistent && !other.verdict)
      await saveApproval({ ...other, isInsistent: true });
  }
}
