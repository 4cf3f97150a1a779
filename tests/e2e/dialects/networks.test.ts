import { afterAll, describe, expect, test } from 'vitest';
import {
  ask,
  askAndApprove,
  chainParams,
  connect,
  request,
  useNode,
} from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { httpStatus, listenRpc } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({ kind: 'node' });
const servers = [];
afterAll(() => {
  for (const server of servers) server.close();
});

/** A node that knows its chain, and answers all else with `answer`. */
async function startNode(chainId, answer = () => '0x1') {
  const node = await listenRpc((method) =>
    method === 'eth_chainId' ? `0x${chainId.toString(16)}` : answer(method),
  );
  servers.push(node);
  return { ...node, chainId };
}

async function addChain(params) {
  const page = await world.stranger();
  return {
    page,
    ...(await askAndApprove(world.session, page, 'wallet_addEthereumChain', [params])),
  };
}

describe('switching and adding', () => {
  test('an unknown chain is 4902, and the current one needs no prompt', async () => {
    expect(
      (await world.ask('wallet_switchEthereumChain', [{ chainId: '0xabcdef' }])).error.code,
    ).toBe(4902);
    expect(await world.request('wallet_switchEthereumChain', [{ chainId: '0x7a69' }])).toBeNull();
    expect(await world.request('wallet_addEthereumChain', [chainParams(world.front)])).toBeNull();
  });

  test.each([
    [{ rpcUrls: ['http://node.example'] }, 'rpcUrls[0]'],
    [{ rpcUrls: [] }, 'rpcUrls'],
    [{ chainId: '77' }, 'chainId'],
    [{ blockExplorerUrls: ['javascript:alert(1)'] }, 'blockExplorerUrls'],
    [{ nativeCurrency: { symbol: 'X', decimals: 6 } }, 'nativeCurrency.decimals'],
  ])('%j is refused, naming the field', async (fields, named) => {
    const { error } = await world.ask('wallet_addEthereumChain', [
      { ...chainParams({ chainId: 77, url: world.front.url }), ...fields },
    ]);
    expect(error).toMatchObject({ code: -32602, message: expect.stringContaining(named) });
  });

  test.each([
    [801, ['']],
    [802, []],
    [803, null],
  ])(
    'chain %i is added with blockExplorerUrls of %j, and its node is not contacted before the approval',
    async (chainId, blockExplorerUrls) => {
      const node = await startNode(chainId);
      const page = await world.stranger();
      const answer = ask(page, 'wallet_addEthereumChain', [
        { ...chainParams(node), blockExplorerUrls },
      ]);
      const window = await screens.approvalWindow(world.session);
      await screens.enabled(window, 'approve');
      expect(node.calls).toEqual([]);
      await screens.decide(window, 'approve');
      expect(await answer).toEqual({ result: null });
      expect(await request(page, 'net_version')).toBe(`${chainId}`);
    },
  );

  test('a node that reports another id is refused, naming both', async () => {
    const { error, page } = await addChain(chainParams({ chainId: 804, url: world.front.url }));
    expect(error).toMatchObject({ code: -32602, message: expect.stringMatching(/31337.*804/) });
    expect((await ask(page, 'wallet_switchEthereumChain', [{ chainId: '0x324' }])).error.code).toBe(
      4902,
    );
  });

  test('a known chain with another URL is switched to, and keeps its node', async () => {
    const other = await startNode(31337);
    const { page, review } = await addChain(chainParams(other));
    expect(review.rows).toMatchObject({
      'Your node': `${world.front.url}/`,
      'Suggested node': `${other.url}/`,
    });
    expect(await request(page, 'eth_blockNumber')).toBe('0x0');
    expect(other.calls).toEqual([]);
  });

  test("a development chain's own port is offered in the approval, and named once it is down", async () => {
    const own = await startNode(1337, () => '0x2a');
    const { page, review } = await addChain(chainParams(own));
    expect(review.rows['Suggested node']).toBe(`${own.url}/`);
    expect(review.warnings[0]).toContain('takes the place of your node');
    expect(await request(page, 'eth_blockNumber')).toBe('0x2a');
    own.close();
    expect((await ask(page, 'eth_gasPrice')).error.message).toContain(`127.0.0.1:${own.port}`);
  });

  test('the built-in networks are all there', async () => {
    const offered = await world.home.$$eval('[data-testid="network"] option', (options) =>
      options.map(({ value }) => value),
    );
    const ids = [
      1, 11155111, 8453, 10, 42161, 137, 56, 100, 50, 51, 210425, 20250407, 201018, 1337,
    ];
    expect(offered).toEqual(expect.arrayContaining(ids.map((id) => `eip155:${id}`)));
  });
});

describe('nodes', () => {
  test('a read goes on past a node that limits requests', async () => {
    const busy = await startNode(805, () =>
      Promise.reject(httpStatus(429, { 'retry-after': '30' })),
    );
    const spare = await startNode(805, () => '0x2a');
    const { page } = await addChain({ ...chainParams(busy), rpcUrls: [busy.url, spare.url] });
    expect([await request(page, 'eth_blockNumber'), await request(page, 'eth_gasPrice')]).toEqual([
      '0x2a',
      '0x2a',
    ]);
    expect(busy.calls.map(({ method }) => method)).not.toContain('eth_gasPrice');
  });

  test('a node that never answers gives a coded error that holds no URL', async () => {
    const silent = await startNode(806, () => new Promise(() => {}));
    const { page } = await addChain(chainParams(silent));
    const answer = ask(page, 'eth_blockNumber');
    await until('the call', () => silent.calls.some(({ method }) => method === 'eth_blockNumber'));
    world.session.skip?.(15_000);
    const { error } = await answer;
    expect(error).toMatchObject({
      code: 4901,
      message: expect.stringContaining('did not answer in time'),
    });
    expect(error.message).not.toContain('127.0.0.1');
  });

  test("the fee on an OP-stack network includes the parent chain's data fee", async () => {
    const base = await startAnvil(8453);
    servers.push(base);
    // Code that returns half of 10^18, as the data fee and as the operator's fee, in the place of the fee oracle.
    await base.rpc(
      'anvil_setCode',
      '0x420000000000000000000000000000000000000F',
      '0x6706f05b59d3b200005f5260205ff3',
    );
    const page = await world.stranger();
    await useNode(world.session, page, base);
    await connect(world.session, page);
    const { review } = await askAndApprove(world.session, page, 'eth_sendTransaction', [
      { from: ALICE, to: BOB },
    ]);
    expect(review.rows['Network fee']).toMatch(/^1\.0000\d+ ETH$/);
  });
});
