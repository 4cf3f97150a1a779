// A wallet whose built-in networks all point at one server of the test's, so that no screen, not
// even the one that asks every network, can aim at anything else.
import { readFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { BUILT_IN_NETWORKS } from '../../src/networks/store.ts';
import type { BrowserKind } from './browsers.ts';
import { launch } from './launch.ts';
import { importWallet, setUpTab, shown } from './screens.ts';
import { httpStatus, listenRpc } from './server.ts';

/** `nodes` has a URL by network id. Every other network gets a node that is down. */
export async function startWallet(
  nodes: Record<string, string | string[]>,
  kind?: BrowserKind,
  chromeFlags?: string[],
) {
  const deadNode = await listenRpc(() => {
    throw httpStatus(503);
  });
  const session = await launch({ kind, chromeFlags });
  const tab = await setUpTab(session);
  await shown(tab, 'start-import');
  const rows = BUILT_IN_NETWORKS.map(({ id }) => ({
    id,
    rpcUrls: [nodes[id] ?? `${deadNode.url}/${id}`].flat(),
  }));
  await tab.evaluate(async (networks) => {
    const opening = indexedDB.open('valise');
    await new Promise((done) => opening.addEventListener('success', done));
    const transaction = opening.result.transaction('networks', 'readwrite');
    for (const network of networks) transaction.objectStore('networks').put(network);
    await new Promise((done) => transaction.addEventListener('complete', done));
    opening.result.close();
  }, rows);
  const home = await importWallet(session);
  async function close() {
    await session.close();
    deadNode.close();
  }
  return { session, home, deadNode, close };
}

/** Opens a route afresh, by way of one that draws nothing. */
export async function go(page: Page, route: string) {
  await page.bringToFront();
  await page.evaluate(() => location.assign('#/nowhere'));
  await page.waitForFunction(() => document.querySelector('h1')?.textContent === 'Not found', {
    polling: 20,
  });
  await page.evaluate((hash) => location.assign(hash), route);
}

/** Runs axe-core in both themes, at the popup's size. With SHOTS set, keeps pictures in that folder. */
export async function expectAccessible(page: Page, name: string) {
  await page.bringToFront();
  await page.setViewport({ width: 360, height: 600 });
  if (await page.evaluate(() => !window.axe))
    await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const violations = await page.evaluate(async () =>
      (await window.axe.run({ preload: false })).violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html}`,
      ),
    );
    if (process.env.SHOTS)
      await page.screenshot({ path: `${process.env.SHOTS}/${name}-${value}.png`, fullPage: true });
    expect.soft(violations, `${name}, ${value}`).toEqual([]);
  }
}
