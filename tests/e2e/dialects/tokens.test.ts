// wallet_watchAsset.
import { beforeAll, expect, test } from 'vitest';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { textsOf } from '../../support/screens/screens.ts';

const world = useWorld({ kind: 'node' });
const tokens = {};

beforeAll(async () => {
  for (const name of ['Coin', 'OldCoin', 'Art', 'Items', 'Refuser'])
    tokens[name] = await deploy(world.anvil, name);
  await tokens.Coin.send('mint', ALICE, 1234_500000000000000000n);
  await tokens.Art.send('mint', ALICE, 7);
  await tokens.Items.send('mint', ALICE, 12, 30);
});

const asset = (type, name, options) => ({
  type,
  options: { address: tokens[name]?.address ?? name, ...options },
});

test.each([
  ['XRC20', 'Coin', { symbol: 'COIN', decimals: 18 }, 'COINERC-201,234.5'],
  ['ERC20', 'OldCoin', {}, 'OLDERC-200'],
  ['ERC721', 'Art', { tokenId: '7' }, 'ART #7ERC-7211'],
  ['ERC1155', 'Items', { tokenId: '12' }, 'NFT #12ERC-115530'],
])('a watched %s token (%s) shows with its balance', async (type, name, options, row) => {
  const image = `${world.site.url}/logo.png`;
  const request = asset(type, name, { ...options, image });
  // Sites send the object bare, or in a list.
  expect(
    (await world.approved('wallet_watchAsset', type === 'ERC20' ? [request] : request)).result,
  ).toBe(true);
  await expect.poll(() => textsOf(world.home, 'token')).toContain(row);
  expect(world.site.requested).not.toContain('/logo.png');
});

test.each([
  ['ERC20', 'Coin', { symbol: 'USDC' }, 'options.symbol: the contract says COIN'],
  ['PRC20', 'Coin', { decimals: 6 }, 'options.decimals: the contract says 18'],
  ['ERC20', BOB, {}, 'no contract'],
  ['ERC20', 'Refuser', { symbol: 'NO', decimals: 18 }, 'no ERC-20'],
  ['ERC20', 'Art', { decimals: 0 }, 'no ERC-20'],
  ['ERC721', 'Coin', { tokenId: '1' }, 'no ERC-721'],
  ['ERC721', 'Art', { tokenId: '8' }, 'no such token'],
  ['ERC1155', 'Items', {}, 'options.tokenId'],
  ['BEP2', 'Coin', {}, 'type'],
])('%s at %s with %j is refused', async (type, name, options, cause) => {
  const { error } = await world.ask('wallet_watchAsset', asset(type, name, options));
  expect(error).toMatchObject({ code: -32602, message: expect.stringContaining(cause) });
});
