// Where one script runs: the worker, or a page. It shares Node's built-in objects, and is handed its
// own of all that reaches outward or waits. Once it has ended, none of those answers it again.
import { readFile } from 'node:fs/promises';
import type { SimulatedBrowser } from './browser.ts';
import { databaseGlobals } from './database.ts';

const NEVER = () => new Promise(() => {});
const isLoopback = (url) => ['127.0.0.1', 'localhost'].includes(new URL(url).hostname);

export class Realm {
  #life = new AbortController();
  #ends = [];
  beforeEffect = (_what: string) => {};
  globals;

  constructor(browser: SimulatedBrowser, url: string) {
    this.globals = {
      ...{ Buffer: undefined, process: undefined, setImmediate: undefined, crypto },
      ...browser.clock.globals(this.#life.signal),
      ...databaseGlobals(browser.indexedDB, this),
      ...networkGlobals(browser, this),
      BroadcastChannel: channelClass(browser.channels, this),
      navigator: { locks: locksOf(browser, this) },
      location: new URL(url),
    };
    Object.assign(this.globals, { globalThis: this.globals, self: this.globals });
  }

  get signal() {
    return this.#life.signal;
  }

  get isOver() {
    return this.signal.aborted;
  }

  onEnd(tidy: () => void) {
    if (this.isOver) tidy();
    else this.#ends.push(tidy);
  }

  end() {
    this.#life.abort();
    for (const tidy of this.#ends.splice(0)) tidy();
  }

  /** Does something on the script's behalf, and tells it the outcome if it is still there. */
  async act(what: string, action: () => unknown) {
    if (!this.isOver) this.beforeEffect(what);
    if (this.isOver) return NEVER();
    try {
      return await action();
    } finally {
      if (this.isOver) await NEVER();
    }
  }

  /** For those who wait on the script: it fails if the realm ends first. */
  whileAlive(work: unknown) {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error('The page or worker has closed.'));
      if (this.isOver) fail();
      this.#ends.push(fail);
      Promise.resolve(work)
        .then(resolve, reject)
        .finally(() => {
          this.#ends = this.#ends.filter((tidy) => tidy !== fail);
        });
    });
  }

  /** Makes a function that was written in a test see this realm's globals. */
  adopt(script: unknown) {
    return new Function('globals', `with (globals) return (${script})`)(this.globals);
  }
}

/** As in the real browsers that the tests start, no host but this one can be reached. */
function networkGlobals({ origin }: SimulatedBrowser, realm: Realm) {
  async function load(url: string, init) {
    if (url.startsWith(origin))
      return new Response(await readFile(`public${new URL(url).pathname}`));
    if (!isLoopback(url)) throw new TypeError('Failed to fetch');
    const signal = AbortSignal.any([realm.signal, init?.signal ?? []].flat());
    return fetch(url, { ...init, signal, redirect: 'error' });
  }
  return {
    fetch: (url, init) => realm.act('fetch', () => load(new URL(url, origin).href, init)),
    WebSocket: class extends WebSocket {
      constructor(url) {
        if (!isLoopback(url)) throw new DOMException(`${url} is out of reach.`, 'SecurityError');
        super(url, { headers: { origin } });
        realm.onEnd(() => {
          Object.assign(this, { onopen: null, onmessage: null, onclose: null });
          this.close();
        });
      }
    },
  };
}

function channelClass(channels: Set<object>, realm: Realm) {
  return class {
    constructor(name) {
      this.name = name;
      channels.add(this);
      realm.onEnd(() => this.close());
    }
    postMessage(data) {
      if (!channels.has(this)) return;
      for (const other of channels) {
        if (other === this || other.name !== this.name) continue;
        setImmediate(() => channels.has(other) && other.onmessage?.({ data }));
      }
    }
    close() {
      channels.delete(this);
    }
  };
}

/** Node's Web Locks, which the whole process shares, under names of this browser's own. */
function locksOf({ id }: SimulatedBrowser, realm: Realm) {
  return {
    request(name, ...rest) {
      const [hold, options = {}] = rest.toReversed();
      const holdWhileAlive = (lock) => realm.isOver || realm.whileAlive(hold(lock));
      return realm.act('lock', () => navigator.locks.request(id + name, options, holdWhileAlive));
    },
    async query() {
      const { held } = await navigator.locks.query();
      const ours = held.filter(({ name }) => name.startsWith(id));
      return { held: ours.map((lock) => ({ ...lock, name: lock.name.slice(id.length) })) };
    },
  };
}
