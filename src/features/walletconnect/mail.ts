// Messages to and from peers. Each is stored sealed, so none is lost with the worker or the socket.

import { Code, CodedError, toErrorData } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { say } from '../../model/words/say.ts';
import { database, remove, save } from '../../platform/storage/database.ts';
import type { Channel } from '../../state/sites/sessions.ts';
import { sealEnvelope } from './crypto.ts';
import { keyOf } from './keys.ts';
import { POSTAGE, type ProtocolMethod, replyPostage } from './protocol.ts';
import { type Relay, RelayRefusal } from './relay.ts';
import { nextId, timeOfId, writeRpc } from './rpc.ts';
import type { Mail } from './store.ts';

const REFUSED_MAIL_LIFE_MS = 60_000;
/** A reply that the relay will not take holds up its session, and never ends its request. */
const MAX_REPLY_LENGTH = 4_000_000;

export type MailIn<State> = Extract<Mail, { state: State }>;

export async function mailIn<State extends Mail['state']>(state: State): Promise<MailIn<State>[]> {
  const found = await (await database()).getAllFromIndex('mail', 'state', state);
  return found.sort((a, b) => a.order - b.order) as MailIn<State>[];
}

export async function postRequest(
  channel: Channel,
  method: ProtocolMethod,
  params: unknown,
): Promise<void> {
  const key = await keyOf(channel);
  if (!key) return;
  const order = nextId();
  // A dApp that is not told of the end believes in its session for as long as that would last.
  const neededUntil = method === 'wc_sessionDelete' ? channel.expiresAt : 0;
  await save('mail', {
    ...{ id: `to ${channel.id} ${order}`, topic: channel.id, order, state: 'outgoing' },
    message: sealEnvelope(writeRpc(`${order}`, { method, params }), key),
    keepUntil: Math.max(Date.now() + POSTAGE[method].ttl * 1000, neededUntil),
    ...POSTAGE[method],
  });
}

/** The reply takes the request's place, so that one write both answers it and ends it. */
export function postReply(
  { id, topic, keepUntil }: Mail,
  request: { id: string; method: string },
  outcome: Outcome,
  key: Uint8Array,
): Promise<void> {
  const whole = writeRpc(request.id, outcome);
  const fits = whole.length <= MAX_REPLY_LENGTH;
  const error = toErrorData(new CodedError(Code.limitExceeded, say('node.undeliverable')));
  const postage = replyPostage(request.method, !fits || 'error' in outcome);
  return save('mail', {
    ...{ id, topic, order: nextId(), state: 'outgoing', ...postage },
    keepUntil: Math.max(keepUntil, Date.now() + postage.ttl * 1000),
    message: sealEnvelope(fits ? whole : writeRpc(request.id, { error }), key),
  });
}

export function markDone({ id, topic, order, keepUntil }: Mail): Promise<void> {
  return save('mail', { id, topic, order, keepUntil, state: 'done' }, { relaxed: true });
}

/**
 * A message that the relay refuses holds up its own topic and no other, and is given up after a
 * minute. Throws the first refusal.
 */
export async function sendMail(relay: Relay): Promise<void> {
  const refused = new Map<string, RelayRefusal>();
  for (const mail of await mailIn('outgoing')) {
    if (refused.has(mail.topic)) continue;
    try {
      await relay.publish(mail.topic, mail.message, mail);
      await markDone(mail);
    } catch (error) {
      if (!(error instanceof RelayRefusal)) throw error;
      refused.set(mail.topic, error);
      if (Date.now() - timeOfId(mail.order) > REFUSED_MAIL_LIFE_MS) await markDone(mail);
    }
  }
  for (const refusal of refused.values()) throw refusal;
}

/** Whether a dApp still waits for anything that has not been sent: a goodbye, or a recent reply. */
export async function hasMailDue(): Promise<boolean> {
  return (await mailIn('outgoing')).some(
    ({ tag, ttl, order, keepUntil }) =>
      (tag === POSTAGE.wc_sessionDelete.tag ? keepUntil : timeOfId(order) + ttl * 1000) >
      Date.now(),
  );
}

/** A request that is still open stays, however old: its transaction may be on its way. */
export async function dropOldMail(): Promise<void> {
  const db = await database();
  const old = await db.getAllFromIndex('mail', 'keepUntil', IDBKeyRange.upperBound(Date.now()));
  for (const { id, state } of old) if (state !== 'incoming') await remove('mail', id);
}

export async function dropAllMail(): Promise<void> {
  const db = await database();
  if ((await db.count('mail')) > 0) await db.clear('mail');
}
