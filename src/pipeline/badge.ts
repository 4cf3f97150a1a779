// The toolbar badge. It is always drawn whole from what is stored, so any redraw puts it right.
import browser from 'webextension-polyfill';
import { toErrorData } from '../model/errors.ts';
import { exclusive } from '../platform/exclusive.ts';
import { database, remove, save } from '../platform/storage/database.ts';
import { IN_PAGE } from './approvals/approval.ts';
import type { Failure } from './outbox/store.ts';

const WAITING_COLOUR = '#0b6b5d';
const FAILED_COLOUR = '#a31f1a';

async function draw(): Promise<void> {
  const db = await database();
  const [waiting, failed] = await Promise.all([
    db.countFromIndex('approvals', 'order', IDBKeyRange.lowerBound(IN_PAGE, true)),
    db.count('failures'),
  ]);
  const title = [
    'Valise',
    waiting > 0 && `${waiting} waiting for you`,
    failed > 0 && `${failed} failed to send`,
  ];
  await Promise.all([
    browser.action.setBadgeText({ text: `${waiting || ''}${failed > 0 ? '!' : ''}` }),
    browser.action.setBadgeBackgroundColor({ color: failed > 0 ? FAILED_COLOUR : WAITING_COLOUR }),
    browser.action.setTitle({ title: title.filter(Boolean).join(' · ') }),
  ]);
}

/** Never fails: nothing is to be held up by a badge. */
export function refreshBadge(): Promise<void> {
  return exclusive('badge', draw).catch((error: unknown) =>
    console.warn(toErrorData(error).message),
  );
}

/** Called before the failure itself is stored, so that a worker that stops between loses no mark. */
export async function markFailure({ id, networkId, accountId, address }: Failure): Promise<void> {
  await save('failures', { id, networkId, accountId, address });
  await refreshBadge();
}

export async function forgetFailures(ids: string[]): Promise<void> {
  for (const id of ids) await remove('failures', id);
  await refreshBadge();
}
