// Sends that failed with no window open on them, until the person has seen that.
import type { SigningAccount } from '../../model/signing-account.ts';
import { database, remove, save } from '../../platform/storage/database.ts';
import { refreshBadge } from '../badge.ts';

export interface Failure extends SigningAccount {
  /** That of its transaction, or of a job that stopped by itself. */
  id: string;
  /** Of a payment run: how many of its payments were not sent. */
  unsent?: number;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    failures: { key: string; value: Failure };
  }
}

export async function unseenFailures(): Promise<Failure[]> {
  return (await database()).getAll('failures');
}

/** Called before the failure itself is stored, so that a worker that stops between loses no mark. */
export async function markFailure(failure: Failure): Promise<void> {
  const { id, networkId, accountId, address, unsent } = failure;
  await save('failures', { id, networkId, accountId, address, unsent });
  await refreshBadge();
}

export async function forgetFailures(ids: string[]): Promise<void> {
  for (const id of ids) await remove('failures', id);
  await refreshBadge();
}
