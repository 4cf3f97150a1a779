import type {
  BridgeToPage,
  BridgeToWorker,
  Call,
  Reply,
  WorkerToBridge,
} from '../../model/page-messages.ts';
import { PAGE_PORT } from '../wire.ts';

/** Both browsers have this global. The polyfill is too large for a script in every frame. */
declare const chrome: import('webextension-polyfill').Browser;

const MAX_SILENT_RECONNECTS = 20;
const RECONNECT_STEP_MS = 25;
const UNLOAD_CHECK_MS = 1000;
const GONE = { code: 4900, message: 'Valise was updated or switched off. Reload the page.' };

export interface Line {
  call(call: Omit<Call, 'id'>): Promise<Reply>;
  sync(name: string): void;
  /** Asks again for the state of every name that the page has used. */
  resync(): void;
}

function isPrerendering(): boolean {
  return (document as { prerendering?: boolean }).prerendering === true;
}

/**
 * The port to the worker, opened on demand. When the worker stops with calls unanswered, they are
 * sent again under the same ids, and the worker takes each up where it stood.
 */
export function openLine(documentId: string, toPage: (message: BridgeToPage) => void): Line {
  const unanswered = new Map<number, { call: Call; settle: (reply: Reply) => void }>();
  const names = new Set<string>();
  const unsynced = new Set<string>();
  let port: ReturnType<typeof chrome.runtime.connect> | undefined;
  let lastId = 0;
  let silentReconnects = 0;
  let hidden = false;
  let unloadTimer: ReturnType<typeof setTimeout> | undefined;

  function receive(message: WorkerToBridge): void {
    silentReconnects = 0;
    if (message.type === 'state') {
      unsynced.delete(message.name);
      toPage(message);
      return;
    }
    unanswered.get(message.id)?.settle(message);
    unanswered.delete(message.id);
    if (message.kept) send({ type: 'ack', id: message.id });
  }

  function giveUp(): void {
    for (const [id, { settle }] of unanswered)
      settle({ type: 'reply', id, outcome: { error: GONE } });
    unanswered.clear();
    unsynced.clear();
    silentReconnects = 0;
    // Later, so that the page never hears back in the middle of its own call.
    queueMicrotask(() => toPage({ type: 'disconnect', error: GONE }));
  }

  function connect(): void {
    if (port || hidden || isPrerendering() || unanswered.size + unsynced.size === 0) return;
    try {
      port = chrome.runtime.connect({ name: PAGE_PORT + documentId });
    } catch {
      giveUp();
      return;
    }
    port.onMessage.addListener((message) => receive(message as WorkerToBridge));
    port.onDisconnect.addListener(() => {
      // Reading it keeps Chrome from logging it in the page's console.
      void chrome.runtime?.lastError;
      port = undefined;
      if (silentReconnects === MAX_SILENT_RECONNECTS) giveUp();
      else setTimeout(connect, RECONNECT_STEP_MS * silentReconnects++);
    });
    for (const name of unsynced) send({ type: 'sync', name });
    for (const { call } of unanswered.values()) send(call);
  }

  function send(message: BridgeToWorker): void {
    try {
      port?.postMessage(message);
    } catch {
      port = undefined;
    }
    connect();
  }

  /** Chrome closes no port when it unloads the extension. It only takes the id away. */
  function watchForUnload(): void {
    clearTimeout(unloadTimer);
    unloadTimer = setTimeout(() => {
      if (!chrome.runtime?.id) giveUp();
      else if (unanswered.size > 0) watchForUnload();
    }, UNLOAD_CHECK_MS);
  }

  function sync(name: string): void {
    names.add(name);
    unsynced.add(name);
    send({ type: 'sync', name });
  }

  function resync(): void {
    for (const name of names) sync(name);
    connect();
  }

  // Closing the port is how the worker learns that this page's approvals are to be withdrawn.
  addEventListener('pagehide', (event) => {
    if (!event.isTrusted) return;
    hidden = true;
    port?.disconnect();
    port = undefined;
  });
  addEventListener('pageshow', () => {
    hidden = false;
    if (!port) resync();
  });
  document.addEventListener('prerenderingchange', resync);

  return {
    call: (fields) =>
      new Promise((settle) => {
        const call = { ...fields, id: ++lastId };
        names.add(call.name);
        unanswered.set(call.id, { call, settle });
        send(call);
        watchForUnload();
      }),
    sync,
    resync,
  };
}
