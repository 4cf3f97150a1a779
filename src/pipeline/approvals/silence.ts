// A site or session that prompts again and again can be silenced until the browser closes.
import { Code, CodedError } from '../../model/errors.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { cachedSessionItem } from '../../platform/storage/session.ts';
import { type Asker, askerKey } from '../../state/sites/asker.ts';
import { SILENCED } from '../../state/sites/silenced.ts';
import { allApprovals, findApproval, withQueueLock } from './queue.ts';
import { reject } from './refuse.ts';

const silencedItem = cachedSessionItem<string[]>(SILENCED);

export async function assertNotSilenced(asker: Asker): Promise<void> {
  if ((await silencedItem.get())?.includes(askerKey(asker)))
    throw new CodedError(Code.rejected, 'User rejected the request, and has silenced this site.');
}

export function setSilenced(key: string, isSilenced: boolean): Promise<void> {
  return exclusive('silence', async () => {
    const others = ((await silencedItem.get()) ?? []).filter((other) => other !== key);
    await silencedItem.set(isSilenced ? [...others, key] : others);
    announceChange();
  });
}

/** Silences the asker of an approval, and rejects all that it has waiting. */
export async function silenceAskerOf(id: string): Promise<void> {
  const asker = (await findApproval(id))?.asker;
  if (!asker || asker.kind === 'wallet') return;
  await setSilenced(askerKey(asker), true);
  const own = (await withQueueLock(allApprovals)).filter(
    (other) => askerKey(other.asker) === askerKey(asker),
  );
  await reject(own.map((other) => other.id));
}
