import 'fake-indexeddb/auto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { node as evmNode } from '../../../../src/chains/evm/node.ts';
import {
  nodeCapabilities,
  preferNode,
  probeNode,
} from '../../../../src/features/networks/health.ts';
import { getNetwork, networkTable } from '../../../../src/state/networks.ts';
import { textOf } from '../../../../src/ui/words.ts';
import { startAnvil } from '../../../support/nodes/anvil.ts';
import { httpStatus, listenRpc, rpcError } from '../../../support/system/server.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const XDC = 'eip155:50';
const servers = [];
afterEach(async () => {
  for (const server of servers.splice(0)) server.close();
  for (const { id } of await networkTable.all()) await networkTable.delete(id);
});

/** An answer that is a function is called. */
async function node(answers) {
  const server = await listenRpc((method) => {
    if (!(method in answers)) throw rpcError(-32601, 'no such method');
    return typeof answers[method] === 'function' ? answers[method]() : answers[method];
  });
  servers.push(server);
  return server;
}
const use = (id, ...nodes) => networkTable.put({ id, rpcUrls: nodes.map(({ url }) => url) });
const status = (code) => () => Promise.reject(httpStatus(code, { 'retry-after': '60' }));

describe('a probe', () => {
  test.each([
    [XDC, { eth_chainId: '0x32', eth_blockNumber: '0x2a' }],
    ['quai:9', { quai_chainId: '0x9', quai_blockNumber: '0x2a' }],
    [
      'starcoin:1',
      {
        'chain.id': { id: 1 },
        'chain.info': {
          head: { number: '42', timestamp: '1', block_hash: '0x01', state_root: '0x02' },
        },
      },
    ],
  ])('reads the chain and head of %s', async (id, answers) => {
    const one = await node(answers);
    await use(id, one);
    expect(await probeNode(id, one.url)).toMatchObject({
      state: 'answers',
      servedId: id,
      head: 42n,
    });
  });

  test.each([
    [{ eth_chainId: '0x33', eth_blockNumber: '0x1' }, 'wrong-chain', undefined],
    [{ eth_chainId: status(503) }, 'dead', 'answered HTTP 503'],
    [{ eth_chainId: '0x32', eth_blockNumber: status(429) }, 'dead', 'is limiting requests'],
    [{ eth_chainId: '0x32', eth_blockNumber: 'soon' }, 'dead', 'malformed answer'],
  ])('says what is wrong with node %#', async (answers, state, words) => {
    const one = await node(answers);
    await use(XDC, one);
    const { problem, ...probe } = await probeNode(XDC, one.url);
    expect(probe.state).toBe(state);
    expect(problem && textOf(problem)).toEqual(words && expect.stringContaining(words));
    expect(one.calls).toHaveLength(2);
  });

  test.each([
    [10, false, { oldSince: undefined, syncTarget: undefined }],
    [3600, false, { oldSince: expect.any(Number) }],
    [10, { currentBlock: '0x2a', highestBlock: '0x100' }, { syncTarget: 256n }],
    [10, true, { syncTarget: 0n }],
  ])('tells of a head of %i s, and of syncing %j', async (age, eth_syncing, expected) => {
    const timestamp = `0x${(Math.floor(Date.now() / 1000) - age).toString(16)}`;
    const head = { eth_blockNumber: `0x${age.toString(16)}`, eth_getBlockByNumber: { timestamp } };
    const one = await node({ eth_chainId: '0x32', eth_syncing, ...head });
    await use(XDC, one);
    expect(await probeNode(XDC, one.url)).toMatchObject(expected);
  });

  test('goes to no URL that the network does not have', async () => {
    const stranger = await node({});
    await expect(probeNode(XDC, stranger.url)).rejects.toThrow('no longer has this URL');
    expect(stranger.calls).toEqual([]);
  });

  test('neither demotes a URL for real requests, nor restores one', async () => {
    const answers = { eth_chainId: '0x32', eth_blockNumber: status(429), read: 'first' };
    const first = await node(answers);
    await use(XDC, first, await node({ eth_chainId: '0x32', read: 'second' }));
    const read = async () => evmNode.call(await getNetwork(XDC), 'read', []);
    await probeNode(XDC, first.url);
    expect(await read()).toBe('first');

    answers.read = status(503);
    await read();
    Object.assign(answers, { eth_blockNumber: '0x1', read: 'first' });
    expect(await probeNode(XDC, first.url)).toMatchObject({ state: 'answers' });
    expect(await read()).toBe('second');
  });
});

test('previews and fee history are found on anvil, and missed where they are absent', async () => {
  const anvil = await startAnvil(50);
  servers.push(anvil);
  const plain = await node({ eth_feeHistory: status(403) });
  await use(XDC, anvil, plain);
  const support = async ({ url }) =>
    (await nodeCapabilities(XDC, url)).map(({ isSupported }) => isSupported);
  expect(await support(anvil)).toEqual([true, true]);
  expect(await support(plain)).toEqual([false, undefined]);
});

test('preferring a URL keeps the others, and going back leaves no stored change', async () => {
  const [first, second] = (await getNetwork(XDC)).rpcUrls;
  await preferNode(XDC, second);
  expect((await getNetwork(XDC)).rpcUrls).toEqual([second, first]);
  await preferNode(XDC, first);
  expect(await networkTable.all()).toEqual([]);

  await networkTable.put({ id: XDC, name: 'Mine' });
  await preferNode(XDC, second);
  expect(await getNetwork(XDC)).toMatchObject({ name: 'Mine', rpcUrls: [second, first] });
});
