// A tab of the simulated browser, with as much of puppeteer's `Page` as the tests' helpers use.
import { readFileSync } from 'node:fs';
import { setImmediate as nextTask } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import { ARMING_MS } from '../../../src/model/review.ts';
import { deriveKey } from '../browser/argon2.ts';
import { until } from '../system/until.ts';
import type { SimulatedBrowser } from './browser.ts';
import { windowGlobals } from './document.ts';
import { describeDocument } from './drawing.ts';
import { contentScriptApi, copy, extensionApi } from './extension-api.ts';
import { Realm } from './realm.ts';
import { loadScript } from './scripts.ts';

function isMatched(patterns: string[] = [], { protocol, hostname, port }: URL) {
  const forms = [`${protocol}//${hostname}:${port}/*`, `*://${hostname}/*`, '*://*/*'];
  return patterns.some((pattern) => forms.includes(pattern));
}

/** A page's Web Workers. Node's own Argon2id answers for the wallet's. */
function workerClass(browser: SimulatedBrowser, page: Realm) {
  return class {
    realm = new Realm(browser, browser.origin);
    constructor(url) {
      this.path = fileURLToPath(url);
      page.onEnd(() => this.terminate());
    }
    async #start() {
      const listeners = [];
      const addEventListener = (_type, listener) => listeners.push(listener);
      const run = await loadScript(this.path);
      run({
        ...this.realm.globals,
        addEventListener,
        postMessage: this.#answer,
        reportError: this.onerror,
      });
      return listeners;
    }
    #answer = (answer) => {
      const data = structuredClone(answer);
      setImmediate(() => this.realm.isOver || this.onmessage({ data }));
    };
    async postMessage(message) {
      const data = structuredClone(message);
      if (data.kdf?.name === 'argon2id')
        return this.#answer(await deriveKey(data.password, data.kdf));
      this.started ??= this.#start();
      for (const listener of await this.started) listener({ data });
    }
    terminate() {
      this.realm.end();
    }
  };
}

export class SimulatedPage {
  #browser: SimulatedBrowser;
  #realm: Realm;
  #contentApi;
  #viewport = { width: 800, height: 600 };
  id: number;

  constructor(browser: SimulatedBrowser, id: number) {
    this.#browser = browser;
    this.id = id;
  }

  async #loadScreen(url: URL) {
    const folder = `entrypoints/${url.pathname.slice(1, -'.html'.length)}`;
    const html = readFileSync(`${folder}/index.html`, 'utf8');
    const run = await loadScript(`${folder}/${/src="(.+?)"/.exec(html)[1]}`);
    const { globals } = this.#realm;
    const { setTimeout } = globals;
    Object.assign(globals, windowGlobals(globals, html), {
      chrome: extensionApi(this.#browser, this.#realm),
      Worker: workerClass(this.#browser, this.#realm),
      close: () => this.close(),
      // The pause before approve can be pressed is for people, and is tested in a real browser.
      setTimeout: (run, ms, ...args) => setTimeout(run, ms === ARMING_MS ? 0 : ms, ...args),
    });
    return () => run(globals);
  }

  /** The page is not fetched: every site is a blank page with the content scripts in it. */
  async #loadSite(url: URL) {
    const registered = [...this.#browser.registered.values()].filter(
      ({ matches, excludeMatches }) => isMatched(matches, url) && !isMatched(excludeMatches, url),
    );
    const files = [...registered.flatMap(({ js }) => js), 'bridge.js', 'inpage.js'];
    const scripts = await Promise.all(
      files.map((file) => loadScript(`entrypoints/${file.replace(/js$/, 'ts')}`)),
    );
    const { globals } = this.#realm;
    const sender = { id: this.#browser.id, origin: url.origin, tab: this.tab(), frameId: 0 };
    this.#contentApi = contentScriptApi(this.#browser, this.#realm, sender);
    Object.assign(globals, windowGlobals(globals));
    const seen = { ...globals, chrome: this.#contentApi };
    return () => {
      for (const run of scripts) run(seen);
    };
  }

  async goto(href: string) {
    this.#realm?.end();
    const realm = new Realm(this.#browser, href);
    this.#realm = realm;
    const url = new URL(href);
    this.loading = this.#isOurs() ? this.#loadScreen(url) : this.#loadSite(url);
    this.loading = this.loading.then((run) => realm.isOver || run());
    await this.loading;
  }

  #isOurs = () => this.url().startsWith(this.#browser.origin);
  url = () => this.#realm.globals.location.href;
  reload = () => this.goto(this.url());
  isClosed = () => this.#realm.isOver;
  browser = () => this.#browser;
  bringToFront = async () => {};
  viewport = () => this.#viewport;

  async setViewport(viewport) {
    this.#viewport = viewport;
  }

  /** A page in Chromium that shows what this one holds now, until the next is drawn. */
  async drawInChromium() {
    const description = await this.evaluate(describeDocument);
    return (await this.#browser.drawing()).draw(description, this.#viewport);
  }

  /** The browser hides the URLs of the extension's own tabs from it. */
  tab = () => ({ id: this.id, windowId: this.id, url: this.#isOurs() ? undefined : this.url() });

  async close() {
    this.#realm.end();
    this.#browser.forget(this);
  }

  /**
   * A classic script from the site's own server, which must set its names on `this` or `window`.
   * It shares Node's built-in objects, so one that replaces them, as web3.js does, needs a real page.
   */
  async addScriptTag({ url }) {
    const { port, pathname } = new URL(url, this.url());
    const code = await (await fetch(`http://127.0.0.1:${port}${pathname}`)).text();
    const { globals } = this.#realm;
    compileFunction(code, Object.keys(globals)).apply(globals, Object.values(globals));
  }

  tellContentScript(message) {
    const { onMessage } = this.#contentApi?.runtime ?? {};
    if (!onMessage?.listeners.length) throw new Error('Receiving end does not exist.');
    let answer;
    onMessage.emit(message, {}, (given) => {
      answer = given;
    });
    return answer;
  }

  /** `given` are the page's own values, and `args` the test's. */
  async #run(script, given: (document) => unknown[], args: unknown[]) {
    await this.loading;
    await nextTask();
    const realm = this.#realm;
    const work = () => realm.adopt(script)(...given(realm.globals.document), ...args.map(copy));
    return realm.whileAlive(realm.isOver || work());
  }

  #handle(value) {
    const evaluate = async (script, ...args) => copy(await this.#run(script, () => [value], args));
    return { evaluate, click: () => evaluate((element) => element.press()) };
  }

  evaluate = async (script, ...args) => copy(await this.#run(script, () => [], args));
  evaluateHandle = async (script, ...args) => this.#handle(await this.#run(script, () => [], args));

  $$eval = async (selector, script, ...args) =>
    copy(await this.#run(script, (document) => [[...document.querySelectorAll(selector)]], args));

  async $eval(selector, script, ...args) {
    function find(document) {
      const element = document.querySelector(selector);
      if (!element) throw new Error(`Nothing matches ${selector}.`);
      return [element];
    }
    return copy(await this.#run(script, find, args));
  }

  async $$(selector) {
    const find = (found) => [...document.querySelectorAll(found)];
    return (await this.#run(find, () => [], [selector])).map((element) => this.#handle(element));
  }

  $ = async (selector) => (await this.$$(selector))[0] ?? null;
  click = (selector) => this.$eval(selector, (element) => element.press());
  waitForSelector = (selector) => until(selector, () => this.$(selector));
  waitForFunction = (script) => until(`${script}`, () => this.evaluate(script));
}
