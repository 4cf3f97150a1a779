// The playground dApp with a local node behind each of its panels.
import { readdirSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { startAnvil, startFront } from '../nodes/anvil.ts';
import { asPlatonNode } from '../nodes/platon-front.ts';
import { startQuaiNode } from '../nodes/quai/node.ts';
import { startStarcoinNode } from '../nodes/starcoin/node.ts';
import { approvalWindow, decide, has, press, textOf } from '../screens/screens.ts';
import { until } from '../system/until.ts';
import { startSite } from './dapp.ts';
import type { Session } from './launch.ts';

export async function startPlayground() {
  const [ethereum, xdc, platonChain, starcoin, pelagus] = await Promise.all([
    startAnvil(),
    // Its latest block is final, so that a payment file ends as paid.
    startAnvil(50, ['--slots-in-an-epoch', '0']),
    startAnvil(210425, ['--base-fee', '0']),
    startStarcoinNode(),
    startQuaiNode(),
  ]);
  const platon = Object.assign(await startFront(platonChain), { intercept: asPlatonNode });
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

/** Presses a panel's button, approves what it asks (ticking a suggested node), and gives its output. */
export async function play(
  session: Session,
  page: Page,
  name: string,
  button: string,
  onShown = (_window: Page): unknown => {},
) {
  await press(page, `${name}-${button}`);
  const window = await approvalWindow(session);
  if (await has(window, 'option')) await press(window, 'option');
  await onShown(window);
  await decide(window, 'approve');
  const output = await until(`the output of ${button}`, () => textOf(page, `${name}-output`));
  if (output.startsWith('Error')) throw new Error(`${name}, ${button}: ${output}`);
  return output;
}
