// The search for allowances, on nodes with different limits.
import 'fake-indexeddb/auto';
import { getAddress, HDNodeWallet, MaxUint256 } from 'ethers';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { lookForAllowances, revocationIntent } from '../../../../src/features/allowances/look.ts';
import { findSearch, permissionKey } from '../../../../src/features/allowances/store.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';
import { englishOf } from '../../../../src/ui/words.ts';
import { compile, deploy } from '../../../support/contracts/contracts.ts';
import { ALICE, BOB, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { PHRASE } from '../../../support/screens/screens.ts';
import { rpcError } from '../../../support/system/server.ts';
import { until } from '../../../support/system/until.ts';

const networkId = 'eip155:31337';
const ALL = ['1 DROP #1', '3 TKN', '4 TKN', 'Every DROP of yours', 'Unlimited TKN'];
let anvil, front, token, drop, keeper;

async function mine({ to, data }) {
  const hash = await anvil.rpc('eth_sendTransaction', { from: ALICE, to, data });
  await until('a receipt', () => anvil.rpc('eth_getTransactionReceipt', hash));
}

async function look(direction = 'newer') {
  await lookForAllowances({ networkId, address: ALICE, direction });
  const search = await findSearch(networkId, ALICE);
  return { ...search, texts: search.live.map(({ what }) => englishOf(what)).sort() };
}

const limitLogs = (isRefused) => (method, params, pass) =>
  method === 'eth_getLogs' && isRefused(params[0])
    ? Promise.reject(rpcError(-32005, 'over the limit'))
    : pass();

beforeAll(async () => {
  anvil = await startAnvil();
  front = await startFront(anvil);
  const contracts = compile('Preview.sol');
  token = await deploy(anvil, 'Token', contracts);
  drop = await deploy(anvil, 'Drop', contracts);
  keeper = await deploy(anvil, 'Keeper', contracts);
  for (const call of [
    token.call('approve', keeper.address, MaxUint256),
    token.call('approve', BOB, 3e6),
    token.call('approve', drop.address, 9e6),
    token.call('approve', drop.address, 0),
    drop.call('claimQuietly'),
    drop.call('approve', BOB, 1),
    drop.call('setApprovalForAll', keeper.address, true),
    keeper.call('approve', token.address, drop.address, 4e6, 4102444800),
    keeper.call('approve', token.address, BOB, 5e6, 1),
  ])
    await mine(call);
  await anvil.rpc('anvil_mine', '0x64');
  const coin = { symbol: 'ETH', decimals: 18 };
  await save('networks', {
    id: networkId,
    family: 'evm',
    name: 'Test',
    coin,
    rpcUrls: [front.url],
  });
  await save('accounts', { id: 'a', name: 'A', order: 0, addresses: { evm: ALICE } });
}, 120_000);

beforeEach(async () => {
  front.intercept = undefined;
  for (const store of ['allowances', 'activity', 'tokens']) await (await database()).clear(store);
});
afterAll(() => [front, anvil].map((server) => server?.close()));

test('those in force are found, and not those revoked or expired', async () => {
  const { texts, live, searched, unread } = await look();
  expect([texts, searched.from, unread]).toEqual([ALL, 0n, []]);
  expect(live.filter(({ hasCode }) => !hasCode).map(({ spender }) => spender)).toEqual([BOB, BOB]);
});

test("pages shrink to the node's limit, and the search goes on where it stopped", async () => {
  front.intercept = limitLogs(({ fromBlock, toBlock }) => toBlock - fromBlock >= 4);
  const first = await look();
  expect([first.texts, first.searched.from > 0n]).toEqual([[], true]);
  const second = await look('older');
  expect([second.texts, second.searched]).toEqual([ALL, { from: 0n, to: first.searched.to }]);
  expect((await look()).searched).toEqual(second.searched);
});

test('a node that wants contracts named is asked about the listed tokens', async () => {
  const address = getAddress(token.address);
  await save('tokens', {
    id: 't',
    networkId,
    standard: 'ERC-20',
    address,
    symbol: 'TKN',
    decimals: 6,
  });
  front.intercept = limitLogs((filter) => !filter.address);
  expect(await look()).toMatchObject({ texts: ['3 TKN', 'Unlimited TKN'], onlyListed: true });
});

test("with no logs, the wallet's own records still tell, and the failure is kept", async () => {
  const raw = await HDNodeWallet.fromPhrase(PHRASE).signTransaction({
    ...token.call('approve', BOB, 8e6),
    chainId: 31337,
  });
  await save('activity', {
    id: 'x',
    networkId,
    address: ALICE,
    createdAt: 1,
    status: 'confirmed',
    raw,
  });
  front.intercept = limitLogs(() => true);
  expect(await look()).toMatchObject({
    texts: ['3 TKN'],
    unread: [],
    searched: undefined,
    problem: { key: 'node.tooMuch', args: { detail: 'over the limit' } },
  });
});

test('one that the node will not read is counted, and not forgotten', async () => {
  await look();
  front.intercept = (method, _params, pass) =>
    method === 'eth_call' ? Promise.reject(rpcError(-32005, 'slow down')) : pass();
  expect((await look()).unread).toHaveLength(ALL.length);
  front.intercept = undefined;
  expect((await look()).texts).toEqual(ALL);
});

test('each kind is revoked by its transaction', async () => {
  for (const allowance of (await look()).live) {
    const key = permissionKey(allowance);
    await mine((await revocationIntent({ accountId: 'a', networkId, key })).transactions[0]);
  }
  expect((await look()).texts).toEqual([]);
  expect(await token.read('allowance', ALICE, BOB)).toBe(0n);
  expect(await drop.read('isApprovedForAll', ALICE, keeper.address)).toBe(false);
});
