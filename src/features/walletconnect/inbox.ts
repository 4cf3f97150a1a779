// From a sealed message to its one reply.

import { CodedError, toErrorData, wordsOf } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { PeerCode } from '../../model/peer-code.ts';
import { forgetOutcome } from '../../pipeline/approvals/outcomes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database, save } from '../../platform/storage/database.ts';
import { say } from '../words.ts';
import { announce } from './announce.ts';
import { ON_PAIRING, ON_SESSION } from './answer.ts';
import { changePairing, endChannel, findChannel, noteProblem } from './channels.ts';
import { openEnvelope } from './crypto.ts';
import { forgetKey, keyOf } from './keys.ts';
import { type MailIn, mailIn, markDone, postReply } from './mail.ts';
import { POSTAGE, SESSION_LIFE_MS, toPeerError } from './protocol.ts';
import { nextId, type RpcMessage, readRpc } from './rpc.ts';

const ENDINGS = ['wc_sessionDelete', 'wc_pairingDelete'];

function unseal(message: string, key: Uint8Array): RpcMessage | undefined {
  try {
    return readRpc(openEnvelope(message, key) ?? '');
  } catch {
    return undefined;
  }
}

/** A proposal has it at the top, and a session's request inside `request`. */
function expiryOf(params: unknown, receivedAt: number): number {
  const holder = isObject(params) && isObject(params.request) ? params.request : params;
  const seconds = isObject(holder) ? holder.expiryTimestamp : undefined;
  if (typeof seconds !== 'number') return receivedAt + POSTAGE.wc_sessionRequest.ttl * 1000;
  return Math.min(seconds * 1000, receivedAt + SESSION_LIFE_MS);
}

/** Stores a request that has not been seen before. The relay may then forget it. */
export function receive(topic: string, message: string): Promise<void> {
  return exclusive('walletconnect-inbox', async () => {
    const channel = await findChannel(topic);
    const key = channel && (await keyOf(channel));
    if (!key) return;
    const rpc = unseal(message, key);
    if (!rpc) return noteProblem(channel, say('peer.unreadable'));
    if (!('method' in rpc)) {
      if (rpc.problem)
        await noteProblem(channel, say('peer.messageRefused', { reason: rpc.problem }));
      return;
    }
    // A dApp that tries one-click sign-in sends a proposal too, and takes silence as a choice of it.
    if (rpc.method === 'wc_sessionAuthenticate') return;
    const id = `${topic} ${rpc.id}`;
    if (await (await database()).getKey('mail', id)) return;
    await noteProblem(channel, undefined);
    const keepUntil = Date.now() + SESSION_LIFE_MS;
    await save('mail', { id, topic, message, keepUntil, order: nextId(), state: 'incoming' });
  });
}

async function endPairing(topic: string, outcome: Outcome): Promise<void> {
  const refusal = 'error' in outcome ? outcome.error : undefined;
  await changePairing(topic, {
    state: refusal ? 'refused' : 'connected',
    problem: refusal?.code === PeerCode.rejected ? undefined : refusal && wordsOf(refusal),
    // Long enough for the screen to say how it ended.
    expiresAt: Date.now() + POSTAGE.wc_sessionPropose.ttl * 1000,
  });
  await forgetKey(topic);
}

async function answer(mail: MailIn<'incoming'>): Promise<void> {
  const { id, topic } = mail;
  const channel = await findChannel(topic);
  if (!channel) return markDone(mail);
  const key = await keyOf(channel);
  if (!key) return;
  const rpc = unseal(mail.message, key);
  if (!rpc || !('method' in rpc)) return markDone(mail);

  const { method, params } = rpc;
  const waiter = { id, expiresAt: expiryOf(params, mail.keepUntil - SESSION_LIFE_MS) };
  const respond = ('state' in channel ? ON_PAIRING : ON_SESSION).get(method);
  let outcome: Outcome;
  try {
    if (!respond) throw new CodedError(PeerCode.unknownMethod, say('peer.unknownMethod'));
    outcome = { result: (await respond({ topic, params, waiter })) ?? null };
  } catch (error) {
    outcome = { error: toPeerError(toErrorData(error)) };
  }
  if (respond && ENDINGS.includes(method)) await endChannel(topic);
  // After a switch, the dApp must have the new chain before it has the reply.
  await announce(topic);
  await postReply(mail, rpc, outcome, key);
  await forgetOutcome(id);
  if (respond && method === 'wc_sessionPropose') await endPairing(topic, outcome);
}

const answering = new Set<string>();

/** Takes up every stored request that this worker has not. Gives a promise for each one's end. */
export async function startAnswers(): Promise<Promise<void>[]> {
  // One that ends while the list is being read would still be on it.
  const begun = new Set(answering);
  const fresh = (await mailIn('incoming')).filter(({ id }) => !begun.has(id) && !answering.has(id));
  return fresh.map((mail) => {
    answering.add(mail.id);
    return answer(mail).finally(() => answering.delete(mail.id));
  });
}
