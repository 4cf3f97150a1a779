// What pairings and sessions have in common: how one is found, marked and ended.

import { inBackground } from '../../model/errors.ts';
import { PeerCode } from '../../model/peer-code.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { allApprovals } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { stopUngrantedBatches } from '../../pipeline/outbox/batches.ts';
import {
  type Channel,
  type Session,
  sessionTable,
  withSessionsLock,
} from '../../state/sites/sessions.ts';
import { forgetKey } from './keys.ts';
import { postRequest } from './mail.ts';
import { isOpenPairing, type Pairing, pairingTable } from './store.ts';

export async function openChannels(): Promise<(Session | Pairing)[]> {
  return [...(await sessionTable.all()), ...(await pairingTable.all()).filter(isOpenPairing)];
}

export async function findChannel(topic: string): Promise<Session | Pairing | undefined> {
  return (await openChannels()).find(({ id }) => id === topic);
}

export function changePairing(topic: string, change: Partial<Pairing>): Promise<void> {
  return withSessionsLock(async () => {
    const pairing = await pairingTable.get(topic);
    if (pairing) await pairingTable.put({ ...pairing, ...change });
  });
}

export async function noteProblem(channel: Channel, problem: ErrorText | undefined): Promise<void> {
  if (inEnglish(channel.problem ?? '') === inEnglish(problem ?? '')) return;
  await changePairing(channel.id, { problem });
  await withSessionsLock(async () => {
    const session = await sessionTable.get(channel.id);
    if (session) await sessionTable.put({ ...session, problem });
  });
}

async function rejectWaiting(topic: string): Promise<void> {
  const waiting = (await allApprovals()).filter(
    ({ asker }) => asker.kind === 'peer' && asker.topic === topic,
  );
  await reject(waiting.map(({ id }) => id));
}

/** The grant goes before its requests do, so that none can be signed in between. */
export async function endChannel(topic: string): Promise<void> {
  await withSessionsLock(async () => {
    await sessionTable.delete(topic);
    await pairingTable.delete(topic);
  });
  await rejectWaiting(topic);
  // A step that is on its way holds its batch, and must not hold up the end of the session.
  inBackground(stopUngrantedBatches());
  await forgetKey(topic);
}

export async function disconnect(topic: string): Promise<void> {
  const session = await sessionTable.get(topic);
  const reason = { code: PeerCode.disconnected, message: 'User disconnected.' };
  // A key that no longer decrypts must not keep its session from being ended.
  if (session) await postRequest(session, 'wc_sessionDelete', reason).catch(() => {});
  await endChannel(topic);
}

export async function endExpired(): Promise<void> {
  for (const channel of [...(await sessionTable.all()), ...(await pairingTable.all())]) {
    if (channel.expiresAt <= Date.now()) await endChannel(channel.id);
  }
}
