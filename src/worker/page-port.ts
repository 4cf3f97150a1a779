// One page's port. The page is hostile, and so may its content script be.
import type { Runtime } from 'webextension-polyfill';
import { findDialect } from '../dialects/registry.ts';
import { Code, CodedError, inBackground, toErrorData } from '../model/errors.ts';
import { isObject } from '../model/fields.ts';
import type { Reply, WorkerToBridge } from '../model/page-messages.ts';
import { say } from '../model/words/say.ts';
import { PAGE_PORT } from '../page/wire.ts';
import { forgetOutcome } from '../pipeline/approvals/outcomes.ts';
import type { Dialect } from '../pipeline/router/method.ts';
import { mayPrompt, route } from '../pipeline/router/router.ts';
import { pageStateOf } from '../pipeline/router/view.ts';
import { onSitesChanged } from '../state/sites/pages.ts';

const PORT_NAME = new RegExp(`^${PAGE_PORT}([\\d-]{1,64})$`);

/** Nothing for an opaque origin, which browsers spell `null`. */
function webOrigin(url: string | undefined): string | undefined {
  return url && /^https?:\/\//.test(url) ? new URL(url).origin : undefined;
}

export function servePage(port: Runtime.Port): void {
  const sender: (Runtime.MessageSender & { origin?: string }) | undefined = port.sender;
  const documentId = PORT_NAME.exec(port.name)?.[1];
  const tabId = sender?.tab?.id;
  const frameId = sender?.frameId;
  if (!documentId || tabId === undefined || frameId === undefined) {
    port.disconnect();
    return;
  }

  const origin = webOrigin(sender?.origin);
  const topOrigin =
    frameId === 0 ? origin : (webOrigin(sender?.tab?.url) ?? 'a page with no address');
  const embedder = topOrigin === origin ? undefined : topOrigin;
  const page = { tabId, frameId, documentId };
  const waiterId = (id: number): string => [origin, tabId, documentId, id].join(' ');

  const closing = new AbortController();
  const dialectsInUse = new Set<Dialect>();
  const answering = new Set<number>();
  let outbox = Promise.resolve();

  /** A reply that the port will not carry must still end its request. */
  function deliver(message: WorkerToBridge): void {
    try {
      port.postMessage(message);
    } catch (error) {
      if (message.type !== 'reply') throw error;
      const tooLarge = new CodedError(Code.limitExceeded, say('node.undeliverable'));
      port.postMessage({ ...message, outcome: { error: toErrorData(tooLarge) } });
    }
  }

  /** In order, so that a page has its new state before the reply to the call that changed it. */
  function post(compose: () => WorkerToBridge | Promise<WorkerToBridge>): void {
    outbox = outbox
      .then(compose)
      .then(deliver)
      // The port has closed, or storage has failed; the page's next call reports the latter.
      .catch(() => {});
  }

  function pushState(dialect: Dialect): void {
    dialectsInUse.add(dialect);
    post(async () => ({
      type: 'state',
      name: dialect.name,
      state: await pageStateOf(dialect, origin),
    }));
  }

  async function answer(
    id: number,
    call: Record<string, unknown>,
    dialect?: Dialect,
  ): Promise<Reply> {
    const { method, params, watchState } = call;
    const reply: Omit<Reply, 'outcome'> = { type: 'reply', id };
    try {
      if (!dialect || typeof method !== 'string') {
        throw new CodedError(Code.invalidRequest, say('error.noProvider'));
      }
      if (!dialectsInUse.has(dialect)) pushState(dialect);
      reply.kept = mayPrompt(dialect, method);
      const result = await route({
        ...{ dialect, method, params, origin, embedder, watchState },
        waiter: { id: waiterId(id), page },
        gone: closing.signal,
        setWatch: (watch) => Object.assign(reply, { watch }),
      });
      return { ...reply, outcome: { result } };
    } catch (error) {
      return { ...reply, outcome: { error: toErrorData(error) } };
    }
  }

  port.onMessage.addListener((message) => {
    if (!isObject(message)) return;
    const { type, id } = message;
    const dialect = findDialect(message.name);
    if (type === 'sync' && dialect) pushState(dialect);
    if (typeof id !== 'number' || answering.has(id)) return;
    if (type === 'ack') inBackground(forgetOutcome(waiterId(id)));
    if (type !== 'call') return;
    answering.add(id);
    void answer(id, message, dialect).then((reply) => {
      answering.delete(id);
      post(() => reply);
    });
  });

  const stopPushing = onSitesChanged(() => dialectsInUse.forEach(pushState));
  port.onDisconnect.addListener(() => {
    stopPushing();
    closing.abort();
  });
}
