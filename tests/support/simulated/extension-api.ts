// The part of `chrome.*` that the extension uses, in the polyfill's form: promises, no callbacks.
import { setImmediate as nextTask } from 'node:timers/promises';
import { version } from '../../../package.json';
import type { SimulatedBrowser } from './browser.ts';
import type { Realm } from './realm.ts';

/** All that crosses between scripts is JSON. */
export const copy = (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value)));

export function listenerList() {
  const listeners = [];
  return {
    listeners,
    addListener: (listener) => listeners.push(listener),
    emit: (...args) => listeners.map((listener) => listener(...args)),
  };
}

function storageArea(items: Map<string, unknown>) {
  return {
    get(keys) {
      const found = [keys ?? [...items.keys()]].flat().filter((key) => items.has(key));
      return Object.fromEntries(found.map((key) => [key, items.get(key)]));
    },
    getKeys: () => [...items.keys()],
    set(values) {
      for (const [key, value] of Object.entries(values)) items.set(key, value);
    },
    remove(keys) {
      for (const key of [keys].flat()) items.delete(key);
    },
    clear: () => items.clear(),
    setAccessLevel() {},
  };
}

function alarmsOf(browser: SimulatedBrowser) {
  const { alarms, clock } = browser;
  function clear(name) {
    clock.clear(alarms.get(name)?.timer);
    return alarms.delete(name);
  }
  function create(name, { when, periodInMinutes, delayInMinutes = periodInMinutes }) {
    clear(name);
    const scheduledTime = when ?? clock.now() + delayInMinutes * 60_000;
    function ring() {
      if (periodInMinutes) create(name, { periodInMinutes });
      else clear(name);
      browser.tellWorker('onAlarm', { name });
    }
    const timer = clock.set(browser.running.signal, ring, scheduledTime - clock.now());
    alarms.set(name, { name, scheduledTime, periodInMinutes, timer });
  }
  return { create, clear, get: (name) => alarms.get(name), getAll: () => [...alarms.values()] };
}

/** Each tab has a window to itself, with the same id. */
function tabsOf(browser: SimulatedBrowser) {
  function find(id) {
    const page = browser.tabs.find((open) => open.id === id);
    if (!page) throw new Error(`No tab with id: ${id}.`);
    return page;
  }
  const shared = {
    create: async ({ url }) => (await browser.visit(url)).tab(),
    get: (id) => find(id).tab(),
    remove: (id) => find(id).close(),
    async update(id, { url }) {
      if (url) await find(id).goto(url);
      return find(id).tab();
    },
  };
  return {
    windows: { ...shared, getLastFocused: () => ({ left: 0, top: 0, width: 1200 }) },
    tabs: {
      ...shared,
      query: ({ active }) => (active ? [] : browser.tabs.map((page) => page.tab())),
      sendMessage: (id, message) => find(id).tellContentScript(message),
    },
  };
}

function scriptingOf({ registered }: SimulatedBrowser) {
  function update(scripts) {
    for (const script of scripts)
      registered.set(script.id, { ...registered.get(script.id), ...script });
  }
  return {
    registerContentScripts: update,
    updateContentScripts: update,
    getRegisteredContentScripts: ({ ids } = {}) =>
      [...registered.values()].filter(({ id }) => ids?.includes(id) ?? true),
    unregisterContentScripts({ ids }) {
      for (const id of ids) registered.delete(id);
    },
  };
}

function actionOf({ badge }: SimulatedBrowser) {
  const set = (change) => void Object.assign(badge, change);
  return {
    ...{ setBadgeText: set, setBadgeBackgroundColor: set, setTitle: set },
    ...{ getBadgeText: () => badge.text, getTitle: () => badge.title },
  };
}

/** Two ends. What one posts the other hears, until either disconnects or its realm ends. */
function openPort(realms: Realm[], fields: object) {
  let isOpen = true;
  const ends = realms.map((realm, at) => {
    const tellOther = (event, ...args) =>
      setImmediate(() => realms[1 - at].isOver || ends[1 - at][event].emit(...args));
    function disconnect() {
      if (isOpen) tellOther('onDisconnect');
      isOpen = false;
    }
    realm.onEnd(disconnect);
    return {
      ...{ ...fields, disconnect, onMessage: listenerList(), onDisconnect: listenerList() },
      postMessage(message) {
        realm.beforeEffect('postMessage');
        if (!isOpen) throw new Error('Attempting to use a disconnected port object');
        tellOther('onMessage', copy(message));
      },
    };
  });
  return ends;
}

export function contentScriptApi(browser: SimulatedBrowser, realm: Realm, sender: object) {
  function connect({ name }) {
    const [near, far] = openPort([realm, browser.wakeWorker().realm], { name, sender });
    browser.tellWorker('onConnect', far);
    return near;
  }
  return { runtime: { id: browser.id, connect, onMessage: listenerList() } };
}

/** For the worker, which listens to `events`, and for the wallet's own pages. */
export function extensionApi(browser: SimulatedBrowser, realm: Realm, events = {}) {
  const { id, origin } = browser;
  /** A call takes effect a moment later, though its caller may have ended by then. */
  const remote = (area: string, methods: object) =>
    Object.fromEntries(
      Object.entries(methods).map(([name, method]) => [
        name,
        (...args) =>
          realm.act(`${area}.${name}`, async () =>
            copy(await method(...(await nextTask(args.map(copy))))),
          ),
      ]),
    );
  const { tabs, windows } = tabsOf(browser);
  const { onConnect, onMessage, onStartup, onInstalled, onRemoved, onAlarm } = events;
  return {
    runtime: {
      ...{ id, onConnect, onMessage, onStartup, onInstalled },
      getURL: (path) => new URL(path, origin).href,
      getManifest: () => ({ version }),
      ...remote('runtime', {
        getPlatformInfo: () => ({}),
        sendMessage: (message) => browser.askWorker(message),
      }),
    },
    storage: {
      local: remote('storage.local', storageArea(browser.local)),
      session: remote('storage.session', storageArea(browser.session)),
    },
    alarms: { ...remote('alarms', alarmsOf(browser)), onAlarm },
    windows: { ...remote('windows', windows), onRemoved },
    tabs: remote('tabs', tabs),
    scripting: remote('scripting', scriptingOf(browser)),
    action: remote('action', actionOf(browser)),
  };
}
