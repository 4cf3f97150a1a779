import { isObject, readJson, readObject, readString } from '../../model/fields.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { refusal } from '../../model/refusal.ts';
import { brief } from '../../model/visible.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import { say } from '../words.ts';

/** `id` is JSON text. It may have 19 digits, which no number holds, and goes back as it came. */
export type RpcMessage =
  | { id: string; method: string; params: unknown }
  | { id: string; result?: unknown; problem?: string };

function idOf(id: unknown, text: string): string {
  if (Number.isSafeInteger(id)) return `${id}`;
  if (typeof id !== 'string' || !/^[\w-]{1,64}$/.test(id)) throw refusal(say('peer.badId'));
  // `readJson` gives a long number as a string too.
  return /^[1-9]\d{15,}$/.test(id) && !text.includes(`"${id}"`) ? id : `"${id}"`;
}

export function readRpc(text: string): RpcMessage {
  const { id, method, params, result, error } = readObject(readJson(text, 'message'), 'message');
  if (method !== undefined)
    return { id: idOf(id, text), method: readString(method, 'method'), params };
  if (error === undefined || error === null) return { id: idOf(id, text), result };
  const message = isObject(error) && typeof error.message === 'string' ? error.message : '';
  return { id: idOf(id, text), problem: brief(message, 200) || inEnglish(say('peer.noReason')) };
}

export function writeRpc(id: string, body: Outcome | { method: string; params: unknown }): string {
  return `{"id":${id},${JSON.stringify({ jsonrpc: '2.0', ...body }).slice(1)}`;
}

let lastId = 0;

/** Peers drop an update whose id is older than the last, and read the time from it. */
export function nextId(): number {
  lastId = Math.max(lastId + 1, Date.now() * 1000);
  return lastId;
}

export const timeOfId = (id: number): number => id / 1000;
