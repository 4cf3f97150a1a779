import type { BridgeToPage, Outcome, PageToBridge, TabMessage } from '../../model/page-messages.ts';
import { MAX_REQUEST_SIZE, TO_BRIDGE, TO_PAGE } from '../wire.ts';
import { type Line, openLine } from './line.ts';
import { withWatches } from './watches.ts';

declare const chrome: import('webextension-polyfill').Browser;

const TOO_LARGE = { code: -32005, message: 'The request is larger than 4 MB.' };
const UNDELIVERABLE = { code: -32005, message: 'The result is too large to deliver.' };

function toPage(message: BridgeToPage): void {
  dispatchEvent(new CustomEvent(TO_PAGE, { detail: JSON.stringify(message) }));
}

function start(): Pick<Line, 'call' | 'sync'> {
  const documentId = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const line = openLine(documentId, toPage);
  chrome.runtime?.onMessage.addListener(((
    message: TabMessage,
    _sender: unknown,
    respond: (isOpen: boolean) => void,
  ) => {
    if (message.type === 'changed') line.resync();
    else respond(message.documentId === documentId);
  }) as () => void);
  return { call: withWatches(line, toPage), sync: line.sync };
}

/** Carries the page's calls to the worker. It does nothing else until the page makes one. */
export function startBridge(): void {
  let line: ReturnType<typeof start> | undefined;

  addEventListener(TO_BRIDGE, async (event) => {
    const text = (event as CustomEvent<unknown>).detail;
    if (typeof text !== 'string') return;
    const message: PageToBridge = JSON.parse(text);
    line ??= start();
    if (message.type === 'sync') return line.sync(message.name);

    const { id, name, method, params } = message;
    const { outcome }: { outcome: Outcome } = await (text.length > MAX_REQUEST_SIZE
      ? { outcome: { error: TOO_LARGE } }
      : line.call({ type: 'call', name, method, params }));
    try {
      toPage({ type: 'reply', id, outcome });
    } catch {
      // Firefox's port carries results that are nested too deeply for JSON.
      toPage({ type: 'reply', id, outcome: { error: UNDELIVERABLE } });
    }
  });
}
