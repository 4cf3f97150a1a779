// Whatever a node sends, the page's promise ends.
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ask, startSite } from '../../support/browser/dapp.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import { listen } from '../../support/system/server.ts';

let node, site, wallet, page, logs;

beforeAll(async () => {
  node = await listen(async (request, response) => {
    const { method } = JSON.parse(await text(request));
    response.end(`{"jsonrpc":"2.0","id":1,"result":${method === 'eth_getLogs' ? logs : '"0x1"'}}`);
  });
  site = await startSite();
  wallet = await startWallet({ 'eip155:1': node.url });
  page = await wallet.session.visit(site.url);
});
afterAll(async () => {
  await wallet?.close();
  for (const server of [site, node]) server?.close();
});

test.each([
  ['of 70 MB', () => `"0x${'00'.repeat(35e6)}"`, 'sent a reply of more than 60 MB'],
  // Written out again, each of these has 21 digits.
  ['that grows to 70 MB on its way', () => `[${'1e20,'.repeat(3.2e6)}0]`, 'too large to deliver'],
])(
  'a reply %s is an error that says so, and the next call is answered',
  async (_size, make, cause) => {
    logs = make();
    expect(await ask(page, 'eth_getLogs', [{}])).toMatchObject({
      error: { code: -32005, message: expect.stringContaining(cause) },
    });
    expect(await ask(page, 'eth_blockNumber')).toEqual({ result: '0x1' });
  },
);

test('a reply that is nested 100,000 deep ends its promise too', async () => {
  logs = `${'['.repeat(1e5)}${']'.repeat(1e5)}`;
  expect(await ask(page, 'eth_getLogs', [{}])).toHaveProperty('error.code');
});
