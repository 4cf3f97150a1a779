// A real browser with a built extension in a throwaway profile. It can reach loopback only.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { until } from '../system/until.ts';
import { lendArgon2 } from './argon2.ts';
import { type BrowserKind, requireBrowser } from './browsers.ts';

const FIREFOX_UUID = '7a1b5c52-0c6e-4d0f-9d1e-5f3c2b8a6e41';

export interface LaunchOptions {
  /** `node` is the simulated browser of ../simulated/browser.ts. */
  kind?: BrowserKind | 'node';
  /** The folder to load in place of the last build, or none. */
  extension?: string | false;
  headless?: boolean;
  firefoxPrefs?: Record<string, unknown>;
  chromeFlags?: string[];
  /** A loopback server that gets whatever is sent to any outside host. */
  outside?: { port: number };
  /** The wallet stretches passwords itself, as it always does outside the tests. */
  ownArgon2?: boolean;
}

/** No test reads these reports, and making them slows every page. */
const QUIET = { networkEnabled: false, issuesEnabled: false };

const launchBrowser = async (options) => (await import('puppeteer-core')).launch(options);

async function startChrome(
  profile: string,
  { extension, headless = true, chromeFlags = [], outside }: LaunchOptions,
) {
  const elsewhere = outside ? `127.0.0.1:${outside.port}` : '~NOTFOUND';
  const path = extension !== false && resolve(extension ?? '.output/chrome-mv3');
  const browser = await launchBrowser({
    executablePath: requireBrowser('chrome'),
    userDataDir: profile,
    headless,
    ...QUIET,
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    // A debugger attached to the worker would keep it alive, and slow it down.
    targetFilter: (target) => target.type() !== 'service_worker',
    args: [
      ...(path ? [`--load-extension=${path}`] : []),
      '--disable-component-update',
      ...chromeFlags,
      `--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ${elsewhere}, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  if (!path) return { browser };
  // Chromium keeps an extension given by flag across restarts. Branded Chrome ignores the flag.
  const loaded = [...(await browser.extensions()).values()].find((found) => found.path === path);
  const id = loaded?.id ?? (await browser.installExtension(path));
  return { browser, origin: `chrome-extension://${id}` };
}

async function startFirefox(
  profile: string,
  { extension, headless = true, firefoxPrefs, outside }: LaunchOptions,
) {
  const proxy = ['http', 'ssl'].flatMap((scheme) => [
    [`network.proxy.${scheme}`, '127.0.0.1'],
    [`network.proxy.${scheme}_port`, outside?.port],
  ]);
  const browser = await launchBrowser({
    browser: 'firefox',
    executablePath: requireBrowser('firefox'),
    userDataDir: profile,
    headless,
    defaultViewport: null,
    ...QUIET,
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      'extensions.webextensions.uuids': JSON.stringify({ 'wallet@valise': FIREFOX_UUID }),
      // A temporary add-on goes at a restart. Its storage stays, as an installed one's would.
      'extensions.webextensions.keepStorageOnUninstall': true,
      'extensions.webextensions.keepUuidOnUninstall': true,
      'network.dns.disabled': true,
      // Spare processes and the browser's own animations cost a quarter of its start.
      'dom.ipc.processPrelaunch.enabled': false,
      'browser.newtab.preload': false,
      'ui.prefersReducedMotion': 1,
      ...(outside && { 'network.proxy.type': 1, ...Object.fromEntries(proxy) }),
      ...firefoxPrefs,
    },
  });
  await browser.installExtension(resolve(extension ?? '.output/firefox-mv3'));
  return { browser, origin: `moz-extension://${FIREFOX_UUID}` };
}

/** Firefox reports `about:blank` for extension pages, so each is asked. A closing page gives ''. */
export function urlOf(page: Page) {
  return page.evaluate(() => location.href).catch(() => '');
}

export class Session {
  kind: BrowserKind;
  options: LaunchOptions;
  profile = mkdtempSync(join(tmpdir(), 'valise-profile-'));
  browser!: Browser;
  origin = '';

  constructor(options: LaunchOptions) {
    this.options = options;
    this.kind = options.kind ?? 'chrome';
    process.once('exit', this.removeProfile);
  }

  async start() {
    Object.assign(
      this,
      await (this.kind === 'chrome' ? startChrome : startFirefox)(this.profile, this.options),
    );
    if (process.env.VITEST && !this.options.ownArgon2) lendArgon2(this.browser);
    return this;
  }

  async restart() {
    await this.browser.close();
    await this.start();
  }

  /** As a crash or a power cut ends it: nothing gets to tidy up. `start` opens the profile again. */
  async killBrowser() {
    const child = this.browser.process();
    const ended = once(child, 'exit');
    // It leads a process group of its own, which has its helpers too.
    process.kill(-child.pid, 'SIGKILL');
    await ended;
  }

  async close() {
    await this.browser.close();
    this.removeProfile();
  }

  removeProfile = () => {
    process.off('exit', this.removeProfile);
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  };

  async visit(url: string) {
    const page = await this.browser.newPage();
    await page.goto(url);
    return page;
  }

  /** Opens one of the extension's own pages in a tab. */
  async open(path: string) {
    const url = `${this.origin}/${path}`;
    if (this.kind === 'chrome') return this.visit(url);
    const page = await this.browser.newPage();
    // Firefox never reports that this navigation ended.
    page.goto(url).catch(() => {});
    await until(path, async () => (await urlOf(page)) === url);
    return page;
  }

  async pagesAt(path: string) {
    const pages = await this.browser.pages();
    const urls = await Promise.all(
      pages.map((page) => (this.kind === 'chrome' ? page.url() : urlOf(page))),
    );
    return pages.filter((_page, index) => urls[index].startsWith(`${this.origin}/${path}`));
  }

  /** The ids of the extension's running workers. Chrome only. */
  async workers() {
    const cdp = await this.browser.target().createCDPSession();
    const { targetInfos } = await cdp.send('Target.getTargets');
    await cdp.detach();
    return targetInfos
      .filter(({ type, url }) => type === 'service_worker' && url.startsWith(this.origin))
      .map(({ targetId }) => targetId);
  }

  /** Runs a script in the worker. What it changes holds until the worker stops. Chrome only. */
  async inWorker(script, argument?) {
    const targetId = await until('the worker', async () => (await this.workers())[0]);
    const root = await this.browser.target().createCDPSession();
    const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: true });
    const cdp = root.connection().session(sessionId);
    const expression = `(${script})(${JSON.stringify(argument)})`;
    const { exceptionDetails } = await cdp.send('Runtime.evaluate', { expression });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return Object.assign(cdp, { detach: () => root.detach() });
  }

  /** Stops the worker wherever it is, as the browser may. Chrome only. */
  async killWorker() {
    const [page] = await this.browser.pages();
    const cdp = await page.createCDPSession();
    await cdp.send('ServiceWorker.enable');
    await cdp.send('ServiceWorker.stopAllWorkers');
    await cdp.detach();
  }

  /** For when nothing should wake it again. */
  stopIdleWorker() {
    return until('the worker to stop', async () => {
      await this.killWorker();
      return (await this.workers()).length === 0;
    });
  }
}

export async function launch(options: LaunchOptions = {}) {
  if (options.kind !== 'node') return new Session(options).start();
  if (process.env.REAL) return launch({ ...options, kind: 'chrome' });
  const { SimulatedBrowser } = await import('../simulated/browser.ts');
  return new SimulatedBrowser(() => new Session({ extension: false }).start()).start();
}
