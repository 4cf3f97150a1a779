// The playground dApp with a local node behind each of its panels.
import { readdirSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { startAnvil, startFront } from '../nodes/anvil.ts';
import { asPlatonNode, PLATON_FLAGS } from '../nodes/platon-front.ts';
import { startQuaiNode } from '../nodes/quai/node.ts';
import { startStarcoinNode } from '../nodes/starcoin/node.ts';
import { approvalWindow, byId, decide, go, has, press, shown, textOf } from '../screens/screens.ts';
import { until } from '../system/until.ts';
import { startSite } from './dapp.ts';
import type { Session } from './launch.ts';

const NETWORK_IDS = {
  ethereum: 'eip155:31337',
  xdc: 'eip155:50',
  platon: 'eip155:210425',
  starcoin: 'starcoin:254',
  pelagus: 'quai:1337',
};
export const NAMES = Object.keys(NETWORK_IDS);

export async function startPlayground() {
  const [ethereum, xdc, platonChain, starcoin, pelagus] = await Promise.all([
    startAnvil(),
    // Its latest block is final, so that a payment file ends as paid.
    startAnvil(50, ['--slots-in-an-epoch', '0']),
    startAnvil(210425, PLATON_FLAGS),
    startStarcoinNode(),
    startQuaiNode(),
  ]);
  const platon = Object.assign(await startFront(platonChain), { intercept: asPlatonNode() });
  const nodes = { ethereum, xdc, platon, starcoin, pelagus };

  const files = readdirSync('playground', { recursive: true }).map((name) => [
    `/${name.replaceAll('\\', '/')}`,
    { file: `playground/${name}` },
  ]);
  const site = await startSite({
    ...Object.fromEntries(files),
    '/': { file: 'playground/index.html' },
    '/nodes.json': JSON.stringify(nodes, [...Object.keys(nodes), 'url', 'chainId']),
  });
  const close = () => {
    for (const server of [site, platonChain, ...Object.values(nodes)]) server.close();
  };
  return { url: site.url, nodes, close };
}

async function approveShown(session: Session, onShown = (_window: Page): unknown => {}) {
  const window = await approvalWindow(session);
  if (await has(window, 'option')) await press(window, 'option');
  await onShown(window);
  await decide(window, 'approve');
}

export async function outputOf(page: Page, name: string) {
  const output = await until(`the output of ${name}`, () => textOf(page, `${name}-output`));
  if (output.startsWith('Error')) throw new Error(`${name}: ${output}`);
  return output;
}

/** Presses a panel's button, approves what it asks (ticking a suggested node), and gives its output. */
export async function play(
  session: Session,
  page: Page,
  name: string,
  button: string,
  onShown?: (window: Page) => unknown,
) {
  await press(page, `${name}-${button}`);
  await approveShown(session, onShown);
  return outputOf(page, name);
}

/**
 * Takes each name to its local node, connects, signs and sends. The names' requests share a window,
 * which is the costly part. Gives the outputs by name, with the status of the row that home then has.
 */
export async function playAll(session: Session, page: Page, home: Page) {
  const played = Object.fromEntries(NAMES.map((name) => [name, {}]));
  for (const button of ['use-local-node', 'connect', 'sign', 'send']) {
    for (const name of NAMES) {
      await shown(page, `${name}-${button}`);
      await page.$eval(byId(`${name}-${button}`), (element) => element.click());
    }
    for (const _name of NAMES) await approveShown(session);
    for (const name of NAMES) played[name][button] = await outputOf(page, name);
  }
  for (const [name, outputs] of Object.entries(played)) {
    await go(home, `#/?network=${NETWORK_IDS[name]}`);
    outputs.row = await until(`${name}'s transaction to settle`, () =>
      home.evaluate((hash) => {
        const { status } = document.querySelector(`[data-hash="${hash}"]`)?.dataset ?? {};
        return status !== 'pending' && status;
      }, outputs.send),
    );
  }
  return played;
}
