// The libraries that Quai's sites use, reading through the dialect's table from the stand-in node.
import 'fake-indexeddb/auto';
import { BrowserProvider } from 'ethers';
import * as quais from 'quais';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { findDialect } from '../../../src/dialects/registry.ts';
import { saveNetwork } from '../../../src/features/networks/edit.ts';
import { getNetwork, networkTable } from '../../../src/state/networks.ts';
import { BASE_FEE, QUAI_ALICE, QUAI_BOB, startQuaiNode } from '../../support/nodes/quai/node.ts';
import { listenRpc, rpcError } from '../../support/system/server.ts';
import vectors from '../../vectors/quai.json';
import recorded from '../../vectors/recorded/quai.json';

vi.mock('webextension-polyfill', () => import('../../support/unit/fake-extension.ts'));

let node, context;
const hashes = [];

async function request({ method, params = [] }) {
  const row = findDialect('pelagus').methods.get(method);
  return row.local ? row.local(context) : row.answer(params, context);
}

async function pay(nonce: number) {
  const fields = {
    from: QUAI_ALICE,
    to: QUAI_BOB,
    chainId: 9,
    gasLimit: 30_000,
    gasPrice: BASE_FEE,
  };
  const raw = await new quais.Wallet(vectors.accounts[0].privateKey).signTransaction({
    ...fields,
    nonce,
  });
  hashes.push(await node.rpc('quai_sendRawTransaction', raw));
}

beforeAll(async () => {
  node = await startQuaiNode(9);
  const network = { ...(await getNetwork('quai:9')), rpcUrls: [node.url] };
  context = {
    network,
    accounts: [],
    setWatch: ({ state }) => Object.assign(context, { watchState: state }),
  };
  for (let nonce = 0; nonce < 12; nonce++) await pay(nonce);
});
afterAll(() => node.close());

test.for([0, 1, 11])('quais reads nonce %i, by hash and in its block', async (nonce) => {
  const provider = new quais.BrowserProvider({ request });
  const sent = await provider.getTransaction(hashes[nonce]);
  const block = await provider.getBlock(quais.Shard.Cyprus1, sent.blockNumber, true);
  expect([sent.nonce, block.prefetchedTransactions[0].nonce]).toEqual([nonce, nonce]);
  provider.destroy();
});

test("ethers reads a block, and a subscription gives heads, in Ethereum's shape", async () => {
  const provider = new BrowserProvider({ request });
  expect(await provider.getBlock('latest')).toMatchObject({
    number: 12,
    transactions: [hashes[11]],
  });
  provider.destroy();
  const id = await request({ method: 'eth_subscribe', params: ['newHeads'] });
  await pay(12);
  context.watchState.isPaced = false;
  expect(await request({ method: 'eth_getFilterChanges', params: [id] })).toMatchObject([
    { number: '0xd' },
  ]);
});

test("a node that has no eth_ gives the same block as go-quai's own eth_ did", async ({
  onTestFinished,
}) => {
  const { block, 'eth_ block': flat } = recorded.exchanges;
  const bare = await listenRpc((method) => {
    if (method === 'quai_chainId') return '0x9';
    if (method === block.method) return block.result;
    throw rpcError(-32601, `the method ${method} does not exist/is not available`);
  });
  onTestFinished(bare.close);
  const network = { ...context.network, rpcUrls: [bare.url] };
  const given = await findDialect('pelagus')
    .methods.get(flat.method)
    .answer(flat.params, { network });
  expect(given).toEqual({ ...flat.result, logsBloom: expect.stringMatching(/^0x0{512}$/) });
});

test('what the node has only under quai_ is still answered under its other names', async () => {
  expect(await request({ method: 'eth_getLockedBalance', params: [QUAI_BOB] })).toBe('0x0');
  expect(await request({ method: 'web3_clientVersion' })).toMatch('go-quai');
});

test.for([
  [9, 'Quai'],
  [15_000, 'Quai Orchard'],
])('chain %i is refused as an EVM network, and points to %s', async ([id, name]) => {
  const pointer = `Use the built-in network ${name},`;
  const ethereum = findDialect('ethereum');
  const coin = { symbol: 'QUAI', decimals: 18 };
  const chain = {
    chainId: quais.toQuantity(id),
    chainName: 'Q',
    rpcUrls: [node.url],
    nativeCurrency: coin,
  };
  const ask = (method) => ethereum.methods.get(method).ask([chain], context);
  await expect(ask('wallet_addEthereumChain')).rejects.toThrow(pointer);
  const form = {
    isNew: true,
    family: 'evm',
    chainId: `${id}`,
    name: 'Q',
    symbol: 'QUAI',
    explorer: '',
  };
  await expect(saveNetwork({ ...form, rpcUrls: [node.url] })).rejects.toThrow(pointer);

  const added = { id: `eip155:${id}`, family: 'evm', name: `Old ${id}`, coin, rpcUrls: [node.url] };
  await networkTable.put(added);
  await expect(ask('wallet_switchEthereumChain')).rejects.toThrow(pointer);
  expect([await getNetwork(added.id), ethereum.serves(added)]).toEqual([added, false]);
});
