// One socket to the relay. It knows topics and sealed messages, and nothing of what they mean.
import { Code, CodedError, inBackground } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { say } from '../words.ts';
import { relayToken } from './crypto.ts';
import type { Postage } from './protocol.ts';
import { nextId, readRpc, writeRpc } from './rpc.ts';
import type { RelaySettings } from './settings.ts';

const DEADLINE_MS = 10_000;
/** The router's 4 MB in base64, and room for what is around it. */
const MAX_FRAME_LENGTH = 6_000_000;
/** The relay's close code for a token or project id that it will not take. */
const REFUSED = 3000;

export interface Relay {
  /** Asking again for a topic is harmless, and shows that the socket is alive. */
  subscribe(topic: string): Promise<void>;
  unsubscribe(topic: string): Promise<void>;
  publish(topic: string, message: string, postage: Postage): Promise<void>;
  topics(): string[];
  close(): void;
}

interface Listeners {
  /** The relay is told that the message has arrived once this has settled. */
  onMessage(topic: string, message: string): Promise<void>;
  onClose(relay: Relay): void;
}

/** The relay answered, and said no. Any other failure says nothing of what it has done. */
export class RelayRefusal extends CodedError {
  constructor(message: ErrorText) {
    super(Code.unavailable, message);
  }
}

const unreachable = (): CodedError =>
  new CodedError(Code.disconnected, say('peer.relayUnreachable'));

const refusedId = (): CodedError => new RelayRefusal(say('peer.projectIdRefused'));

/** A socket that fails to open never says why. The same address over HTTP does. */
async function whyNotOpened(url: URL): Promise<CodedError> {
  const status = await fetch(url.href.replace(/^ws/, 'http'), {
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(DEADLINE_MS / 2),
  }).then(
    (response) => response.status,
    () => 0,
  );
  return status === 401 || status === 403 ? refusedId() : unreachable();
}

async function openSocket(url: URL): Promise<WebSocket> {
  const socket = new WebSocket(url);
  const timer = setTimeout(() => socket.close(), DEADLINE_MS);
  const isOpen = await new Promise((settle) => {
    socket.onopen = () => settle(true);
    socket.onclose = () => settle(false);
  });
  clearTimeout(timer);
  if (!isOpen) throw await whyNotOpened(url);
  return socket;
}

export async function connectRelay(
  { projectId, relayUrl }: RelaySettings,
  key: Uint8Array,
  { onMessage, onClose }: Listeners,
): Promise<Relay> {
  const url = new URL(relayUrl);
  url.searchParams.set('projectId', projectId);
  url.searchParams.set('auth', relayToken(key, relayUrl, Date.now()));
  const socket = await openSocket(url);
  const calls = new Map<string, PromiseWithResolvers<unknown>>();
  const subscriptions = new Map<string, unknown>();
  let ending: CodedError | undefined;

  function end(cause: CodedError): void {
    if (ending) return;
    ending = cause;
    socket.close();
    for (const { reject } of calls.values()) reject(cause);
    onClose(relay);
  }

  async function call(method: string, params: object): Promise<unknown> {
    if (ending) throw ending;
    const id = `${nextId()}`;
    const answer = Promise.withResolvers<unknown>();
    const timer = setTimeout(() => end(unreachable()), DEADLINE_MS);
    calls.set(id, answer);
    socket.send(writeRpc(id, { method, params }));
    return answer.promise.finally(() => {
      clearTimeout(timer);
      calls.delete(id);
    });
  }

  async function receive(frame: unknown): Promise<void> {
    if (typeof frame !== 'string' || frame.length > MAX_FRAME_LENGTH) return;
    const message = readRpc(frame);
    if (!('method' in message)) {
      const answer = calls.get(message.id);
      if (message.problem === undefined) answer?.resolve(message.result);
      else answer?.reject(new RelayRefusal(say('peer.relayRefused', { reason: message.problem })));
      return;
    }
    const data = isObject(message.params) ? message.params.data : undefined;
    if (message.method !== 'irn_subscription' || !isObject(data)) return;
    if (typeof data.topic === 'string' && typeof data.message === 'string')
      await onMessage(data.topic, data.message);
    if (!ending) socket.send(writeRpc(message.id, { result: true }));
  }

  const relay: Relay = {
    async subscribe(topic) {
      subscriptions.set(topic, await call('irn_subscribe', { topic }));
    },
    async unsubscribe(topic) {
      const id = subscriptions.get(topic);
      subscriptions.delete(topic);
      await call('irn_unsubscribe', { topic, id });
    },
    async publish(topic, message, { tag, ttl }) {
      await call('irn_publish', { topic, message, ttl, tag });
    },
    topics: () => [...subscriptions.keys()],
    close: () => end(unreachable()),
  };
  socket.onmessage = ({ data }) => inBackground(receive(data));
  socket.onclose = ({ code }) => end(code === REFUSED ? refusedId() : unreachable());
  return relay;
}
