// Opens a browser with Valise, a funded test account and the playground. With no display, it goes
// through the main flow by itself instead, and exits.
import { mkdirSync } from 'node:fs';
import { verifyMessage } from 'viem';
import { findBrowser } from '../tests/support/browser/browsers.ts';
import { launch } from '../tests/support/browser/launch.ts';
import { play, startPlayground } from '../tests/support/browser/playground.ts';
import { ALICE } from '../tests/support/nodes/anvil.ts';
import { dataOf, enabled, importWallet, PASSWORD } from '../tests/support/screens/screens.ts';
import { until } from '../tests/support/system/until.ts';

const SCREENSHOTS = '.output/screenshots';
const { DISPLAY, WAYLAND_DISPLAY, CHROME_PATH, FIREFOX_PATH } = process.env;
const hasDisplay = process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);

function chooseBrowser() {
  if (FIREFOX_PATH && !CHROME_PATH) return 'firefox';
  return !findBrowser('chrome') && findBrowser('firefox') ? 'firefox' : 'chrome';
}

async function runByItself(session, home, page, chain) {
  mkdirSync(SCREENSHOTS, { recursive: true });
  const save = async (shown, name) => {
    await shown.bringToFront();
    await shown.screenshot({ path: `${SCREENSHOTS}/${name}.png` });
  };
  const step = (button) =>
    play(session, page, 'ethereum', button, async (window) => {
      await enabled(window, 'approve');
      await save(window, button);
    });

  await step('use-local-node');
  await step('connect');
  const signature = await step('sign');
  if (!(await verifyMessage({ address: ALICE, message: 'Hello from the playground', signature }))) {
    throw new Error('The signature does not recover to the account.');
  }
  const hash = await step('send');
  const receipt = await until('the receipt', () => chain.rpc('eth_getTransactionReceipt', hash));
  if (receipt.status !== '0x1') throw new Error(`${hash} was mined, but failed.`);
  await until(
    'the wallet to see it',
    async () => (await dataOf(home, 'activity', 'status')) === 'confirmed',
  );
  await save(home, 'home');
  await save(page, 'playground');
  console.log(`Screenshots are in ${SCREENSHOTS}.`);
  console.log(`mined ${receipt.transactionHash} in block ${Number(receipt.blockNumber)}`);
}

async function handOver(session, page, { url, nodes }) {
  console.log('Pointing each injected name at its local node…');
  for (const name of Object.keys(nodes).toReversed())
    await play(session, page, name, 'use-local-node');
  console.log(`Ready. The playground is at ${url}, and the wallet's password is "${PASSWORD}".`);
  console.log('To pay a file, open Settings, Pay a file, and choose one from docs/samples.');
  console.log('Its phrase is public: never send it real funds. Close the browser to stop.');
  await new Promise((closed) => session.browser.once('disconnected', closed));
}

const session = await launch({ kind: chooseBrowser(), headless: !hasDisplay });
let playground: Awaited<ReturnType<typeof startPlayground>> | undefined;
try {
  playground = await startPlayground();
  const home = await importWallet(session);
  const page = await session.visit(playground.url);
  if (hasDisplay) await handOver(session, page, playground);
  else await runByItself(session, home, page, playground.nodes.ethereum);
} finally {
  playground?.close();
  await session.close();
}
