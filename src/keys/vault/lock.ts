// The session key and its deadline. Both live in `storage.session` and nowhere else.

import { Code, CodedError } from '../../model/errors.ts';
import { autoLockMinutes } from '../../model/preferences.ts';
import { say } from '../../model/words/say.ts';
import { clearAlarm, setAlarm } from '../../platform/alarm.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { currentUnlock, sessionItem, unlockItem } from '../../platform/storage/session.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import type { SealedVault } from './sealed.ts';

export const AUTO_LOCK_ALARM = 'auto-lock';

const keyItem = sessionItem<Uint8Array>('vault-key');
/** A version 1 vault under the session key, kept for one unlock if it could not be stored so. */
export const standInItem = sessionItem<{ replaces: string; vault: SealedVault }>('vault-stand-in');

export class LockedError extends CodedError {
  constructor() {
    super(Code.unauthorized, say('vault.locked'));
  }
}

async function nextDeadline(): Promise<number> {
  // The wallet must unlock from its spare copy even when the database cannot be read.
  return Date.now() + autoLockMinutes(await readSettings().catch(() => ({}))) * 60_000;
}

async function setDeadline(id: string): Promise<void> {
  const lockAt = await nextDeadline();
  await unlockItem.set({ id, lockAt });
  await setAlarm(AUTO_LOCK_ALARM, lockAt);
}

async function forgetKey(): Promise<void> {
  // The deadline goes first: without it the wallet counts as locked, and the alarm takes the key.
  await unlockItem.remove();
  await keyItem.remove();
  await standInItem.remove();
  await clearAlarm(AUTO_LOCK_ALARM);
  announceChange();
}

export function holdKey(sessionKey: Uint8Array): Promise<void> {
  return exclusive('lock', async () => {
    // Set before the key exists, so that no key is ever left without an alarm.
    await setAlarm(AUTO_LOCK_ALARM, await nextDeadline());
    await keyItem.set(sessionKey);
    await setDeadline(crypto.randomUUID());
    announceChange();
  });
}

export function lock(): Promise<void> {
  return exclusive('lock', forgetKey);
}

export function postponeAutoLock(): Promise<void> {
  return exclusive('lock', async () => {
    const unlock = await currentUnlock();
    if (unlock) await setDeadline(unlock.id);
  });
}

export function lockIfDue(): Promise<void> {
  return exclusive('lock', async () => {
    const unlock = await currentUnlock();
    if (unlock) await setAlarm(AUTO_LOCK_ALARM, unlock.lockAt);
    else await forgetKey();
  });
}

/** The deadline is checked at each use, as an alarm is late after the computer has slept. */
export async function unlockedKey(): Promise<Uint8Array> {
  const key = (await currentUnlock()) && (await keyItem.get());
  if (key) return key;
  await lockIfDue();
  throw new LockedError();
}
