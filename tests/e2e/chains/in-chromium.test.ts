// The families that have no injected name, and WalletConnect, whose other tests run in the
// simulated browser: once each with a real worker, socket and alarm.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDogecoinNode } from '../../support/nodes/dogecoin/node.ts';
import * as doge from '../../support/nodes/dogecoin/sdk.ts';
import * as mvx from '../../support/nodes/multiversx/node.ts';
import { startNeoNode } from '../../support/nodes/neo/node.ts';
import * as neo from '../../support/nodes/neo/sdk.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import { confirmSend, reviewSend } from '../../support/screens/sending.ts';
import { startWalletConnect } from '../../support/services/walletconnect.ts';

const [DOGE, MVX, NEO] = [doge.MAIN.id, 'mvx:D', 'neo3:mainnet'];
const message = 'hello';
let wallet, nodes, link, dapp;

beforeAll(async () => {
  nodes = {
    doge: await startDogecoinNode(),
    mvx: await mvx.startMultiversxNode('D'),
    neo: await startNeoNode(),
  };
  nodes.doge.ledger.fund(doge.ALICE.address, [5 * doge.DOGE]);
  wallet = await startWallet({
    [DOGE]: nodes.doge.blockbookUrl,
    [MVX]: nodes.mvx.url,
    [NEO]: nodes.neo.url,
  });
  link = await startWalletConnect(wallet);
  const scope = (chain, method) => ({ chains: [chain], methods: [method], events: [] });
  dapp = await link.connect({
    bip122: scope(DOGE, 'signMessage'),
    mvx: scope(MVX, 'mvx_signMessage'),
    neo3: scope(NEO, 'signMessage'),
  });
});

afterAll(async () => {
  await link?.close();
  await wallet?.close();
  for (const node of Object.values(nodes)) node.close();
});

test.each([
  [DOGE, doge.BOB.address, (to) => nodes.doge.ledger.balanceOf(to), doge.DOGE],
  [MVX, mvx.BOB.address, (to) => nodes.mvx.accounts[to].EGLD, mvx.EGLD],
  [NEO, neo.CAROL.address, () => nodes.neo.held(neo.GAS, neo.CAROL), neo.ONE_GAS],
])('one coin is sent on %s', async (network, to, heldBy, coin) => {
  await reviewSend(wallet.home, { network, to, amount: '1' });
  await confirmSend(wallet.home);
  expect(heldBy(to)).toBe(coin);
});

test('a cut socket reconnects, and its request outlives the worker', async () => {
  const { address } = mvx.ALICE;
  link.relay.cutWallets();
  const answer = dapp.ask(MVX, 'mvx_signMessage', { address, message });
  await screens.approvalWindow(wallet.session);
  await wallet.session.killWorker();
  await screens.approve(wallet.session);
  expect(await mvx.verifiesMessage(address, message, (await answer).result.signature)).toBe(true);
});

test('the alarm wakes a stopped worker for a request', async () => {
  const idle = await wallet.session.open('manifest.json');
  await wallet.home.close();
  await wallet.session.stopIdleWorker();
  const answer = dapp.approved(DOGE, 'signMessage', { message });
  // The alarm that is set is brought forward, to spare the test half a minute.
  expect(await idle.evaluate(() => chrome.alarms.get('walletconnect'))).toBeDefined();
  await idle.evaluate(() => chrome.alarms.create('walletconnect', { when: Date.now() }));
  const { signature } = (await answer).result;
  expect(doge.verifyMessage(message, doge.ALICE.address, signature)).toBe(true);
});

test('a waiting request is shown again after the browser is killed', async () => {
  const answer = dapp.ask(NEO, 'signMessage', { message });
  await screens.approvalWindow(wallet.session);
  await wallet.session.killBrowser();
  await wallet.session.start();
  await screens.unlock(await wallet.session.open('wallet.html'));
  await screens.approve(wallet.session);
  const { result } = await answer;
  expect(result.publicKey).toBe(neo.ALICE.publicKey);
  expect(await new neo.NeonSigner().verifyMessage(result)).toBe(true);
});
