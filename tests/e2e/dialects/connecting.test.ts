// Where a site starts, how it moves, and what it may call a network.
import { expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, chainParams, connect, request } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';

const world = useWorld({ kind: 'node' });
const select = (networkId) => world.session.call('selectNetwork', { networkId });
const switchTo = (page, chainId) => ask(page, 'wallet_switchEthereumChain', [{ chainId }]);

test.each([
  ['ethereum', 'eip155:50', '0x32'],
  ['ethereum', 'starcoin:1', '0x1'],
  ['xdc', 'eip155:51', '0x33'],
  ['xdc', 'eip155:1', '0x32'],
])('through %s, with %s selected, a new site starts on %s', async (name, selected, chainId) => {
  await select(selected);
  const page = await world.stranger();
  await connect(world.session, page, name);
  expect(await request(page, 'eth_chainId', [], name)).toBe(chainId);
});

test('web3.currentProvider is the provider', async () => {
  expect(await world.page.evaluate(() => window.web3.currentProvider === window.ethereum)).toBe(
    true,
  );
});

test('a ticked switch frees that pair of networks, for that site, until it is taken back', async () => {
  const page = await world.newSite();
  const first = switchTo(page, '0x32');
  const window = await screens.approvalWindow(world.session);
  await screens.press(window, 'remember');
  await expectAccessible(window, 'switch', { width: 380, height: 600 });
  await screens.decide(window, 'approve');
  await first;
  for (const chainId of ['0x7a69', '0x32']) {
    expect(await switchTo(page, chainId)).toEqual({ result: null });
    expect(await request(page, 'eth_chainId')).toBe(chainId);
  }
  const expectPrompt = async (asker, chainId) => {
    const answer = switchTo(asker, chainId);
    await screens.reject(world.session);
    expect((await answer).error.code).toBe(4001);
  };
  await expectPrompt(page, '0x1');
  await expectPrompt(world.page, '0x32');
  await screens.go(world.home, '#/sites');
  await screens.press(world.home, 'ask-again');
  await expect.poll(() => screens.has(world.home, 'ask-again')).toBe(false);
  await expectPrompt(page, '0x7a69');
});

test('a real chain under a false name is a danger, and a second Ethereum is refused', async () => {
  const adding = (chainId, chainName, symbol = 'ETH') =>
    world.ask('wallet_addEthereumChain', [
      {
        ...chainParams({ chainId, url: world.front.url }),
        chainName,
        nativeCurrency: { symbol, decimals: 18 },
      },
    ]);
  const answer = adding(43114, 'Free Testnet', 'TEST');
  const window = await screens.approvalWindow(world.session);
  await screens.shown(window, 'acknowledge');
  await expectAccessible(window, 'false-chain', { width: 380, height: 600 });
  expect((await screens.reject(world.session)).warnings[0]).toContain(
    'is Avalanche, and its coin is AVAX',
  );
  await answer;
  for (const name of ['Ethereum', 'ETHEREUM', '\u0415there\u200bum'])
    expect((await adding(987654321012, name)).error).toMatchObject({
      code: -32602,
      message: expect.stringContaining('chainName'),
    });

  const twin = adding(987654321012, 'Test chain 31337');
  expect((await screens.reject(world.session)).rows.Network).toBe(
    'Test chain 31337 (987654321012)',
  );
  await twin;
});

test('asking again starts from the grant, whichever account is selected', async () => {
  await screens.go(world.home, '#/');
  await screens.press(world.home, 'add-account');
  await expect.poll(() => screens.dataOf(world.home, 'address', 'address')).toContain(BOB.slice(2));
  await world.approved('wallet_requestPermissions', [{ eth_accounts: {} }]);
  expect(await world.request('eth_accounts')).toEqual([ALICE.toLowerCase()]);
});
