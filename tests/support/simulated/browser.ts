// A browser in Node: the extension's real worker, content scripts and screens, with no build and no
// window. A request and its approval cost a tenth of what they do in Chromium.
//
//   const world = useWorld({ kind: 'node' });      or launch({ kind: 'node' }), startWallet(…, 'node')
//
// It stands in for a `Session`, so `ask`, `approve`, `fill`, `storedRows` and the rest work as they
// are, and `expectAccessible` and `outOfView` look at a copy of the screen in Chromium. It has no
// focus, frames or camera, and a site has only the scripts that a test adds. `REAL=1` gives Chromium
// in its place, to tests that do without these, which only it has:
//
//   session.call('status')              a screen's call to the worker
//   session.skip(60_000)                moves the clock on: timers, deadlines and alarms fall due
//   session.beforeEffect = (what) => …  runs before each write, fetch, `chrome.*` call or reply of
//                                       the worker. `session.killWorker()` there stops it on the spot
//
// A stopped worker loses its memory, timers, sockets and open transactions. The next event wakes a
// new one. `killBrowser`, `start` and `restart` keep only IndexedDB and `storage.local`.
import { randomUUID } from 'node:crypto';
import { IDBFactory } from 'fake-indexeddb';
import { decode, encode } from '../../../src/platform/codec.ts';
import { Clock } from './clock.ts';
import { type StartChromium, startDrawing } from './drawing.ts';
import { copy, extensionApi, listenerList } from './extension-api.ts';
import { SimulatedPage } from './page.ts';
import { Realm } from './realm.ts';
import { loadScript } from './scripts.ts';

const EVENTS = ['onConnect', 'onMessage', 'onStartup', 'onInstalled', 'onRemoved', 'onAlarm'];

export class SimulatedBrowser {
  id = randomUUID();
  // Node gives URLs of an unknown scheme no origin, so it is kept as text.
  origin = `chrome-extension://${this.id}`;
  clock = new Clock();
  indexedDB = new IDBFactory();
  local = new Map();
  registered = new Map();
  session = new Map();
  alarms = new Map();
  channels = new Set();
  badge = { text: '' };
  tabs: SimulatedPage[] = [];
  running: AbortController;
  beforeEffect?: (what: string) => void;
  #runWorker;
  #worker;
  #drawing;
  #lastTabId = 0;
  #startChromium: StartChromium;

  constructor(startChromium: StartChromium) {
    this.#startChromium = startChromium;
  }

  async start() {
    const isNew = !this.running;
    this.#runWorker = await loadScript('entrypoints/background.ts');
    this.running = new AbortController();
    if (isNew) this.tellWorker('onInstalled', { reason: 'install' });
    else this.tellWorker('onStartup');
    return this;
  }

  async killBrowser() {
    this.running.abort();
    void this.killWorker();
    for (const page of this.tabs) void page.close();
    for (const kept of [this.session, this.alarms]) kept.clear();
    this.badge = { text: '' };
  }

  async close() {
    await this.killBrowser();
    await (await this.#drawing)?.close();
  }

  /** Chromium starts when the first screen is to be drawn. */
  drawing() {
    this.#drawing ??= startDrawing(this.#startChromium);
    return this.#drawing;
  }

  restart = () => this.killBrowser().then(() => this.start());
  skip = (ms: number) => this.clock.skip(ms);

  wakeWorker() {
    if (this.#worker) return this.#worker;
    const realm = new Realm(this, `${this.origin}/background.js`);
    const events = Object.fromEntries(EVENTS.map((name) => [name, listenerList()]));
    // A call that was on its way when the browser ended wakes nothing.
    if (this.running.signal.aborted) {
      realm.end();
      return { realm, events };
    }
    this.#worker = { realm, events };
    realm.globals.chrome = extensionApi(this, realm, events);
    this.#runWorker(realm.globals);
    realm.beforeEffect = (what) => realm.isOver || this.beforeEffect?.(what);
    return this.#worker;
  }

  tellWorker(event: string, ...args: unknown[]) {
    return this.wakeWorker().events[event].emit(...args);
  }

  askWorker(message: unknown) {
    const { realm } = this.wakeWorker();
    const answers = this.tellWorker('onMessage', message, { id: this.id, origin: this.origin });
    return realm.whileAlive(answers.find(Boolean));
  }

  async call(name: string, input?: unknown) {
    const { result, error } = decode(await this.askWorker(encode({ name, input })));
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  }

  async killWorker() {
    const worker = this.#worker;
    this.#worker = undefined;
    worker?.realm.end();
  }

  stopIdleWorker = () => this.killWorker();
  workers = async () => (this.#worker ? ['worker'] : []);

  /** Runs a script in the worker. What it changes of `chrome` holds until the worker stops. */
  async inWorker(script, argument?) {
    this.wakeWorker().realm.adopt(script)(copy(argument));
    return { detach: async () => {} };
  }

  async visit(url: string) {
    const page = new SimulatedPage(this, ++this.#lastTabId);
    this.tabs = [...this.tabs, page];
    const loaded = page.goto(url);
    if (this.running.signal.aborted) await page.close();
    await loaded;
    return page;
  }

  forget(page: SimulatedPage) {
    this.tabs = this.tabs.filter((other) => other !== page);
    this.tellWorker('onRemoved', page.id);
  }

  open = (path: string) => this.visit(`${this.origin}/${path}`);
  pagesAt = async (path: string) =>
    this.tabs.filter((page) => page.url().startsWith(`${this.origin}/${path}`));
}
