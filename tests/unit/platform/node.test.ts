import { afterEach, expect, test } from 'vitest';
import { createNodeClient } from '../../../src/platform/node/client.ts';
import { HANG_UP, httpStatus, listen, listenRpc, rpcError } from '../../support/system/server.ts';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close();
});

async function node(answer, chain = 1) {
  servers.push(await listenRpc((method) => (method === 'chain' ? chain : answer())));
  return servers.at(-1);
}

const failing = (thrown) => node(() => Promise.reject(thrown));
const readsOf = ({ calls }) => calls.filter(({ method }) => method === 'read').length;

function readerOf(...nodes) {
  const client = createNodeClient({ method: 'chain', toNetworkId: (id) => `test:${id}` });
  return () =>
    client.call({ id: 'test:1', name: 'Test', rpcUrls: nodes.map(({ url }) => url) }, 'read', []);
}

test.each([
  ['hangs up', HANG_UP],
  ['is a failing gateway', httpStatus(502)],
  ['answers with no JSON', httpStatus(200)],
  ['limits requests', httpStatus(429)],
])('a URL that %s is passed over, and is not the first next time', async (_name, thrown) => {
  const bad = await failing(thrown);
  const read = readerOf(bad, await node(() => 'good'));
  expect([await read(), await read(), readsOf(bad)]).toEqual(['good', 'good', 1]);
});

test('a node of another chain is sent nothing', async () => {
  const wrong = await node(() => 'wrong', 2);
  expect(await readerOf(wrong, await node(() => 'right'))()).toBe('right');
  await expect(readerOf(wrong)()).rejects.toMatchObject({
    code: 4901,
    message: expect.stringContaining('serves chain 2, not 1'),
  });
  expect(readsOf(wrong)).toBe(0);
});

test('a lone node that limits requests is asked again', async () => {
  let refusals = 2;
  const busy = await node(() => (refusals-- > 0 ? Promise.reject(httpStatus(429)) : 'at last'));
  expect([await readerOf(busy)(), readsOf(busy)]).toEqual(['at last', 3]);
});

test('one that asks for a long wait is left alone', async () => {
  const busy = await failing(httpStatus(429, { 'retry-after': '50' }));
  const read = readerOf(busy);
  for (const _call of [1, 2])
    await expect(read()).rejects.toMatchObject({
      code: 4901,
      message: expect.stringContaining('limiting'),
    });
  expect(readsOf(busy)).toBe(1);
});

test("a node's error is final, and tells whether another may have taken the request", async () => {
  const [refusing, unused] = [
    await failing(rpcError(3, 'reverted', '0x01')),
    await node(() => 'unused'),
  ];
  await expect(readerOf(refusing, unused)()).rejects.toMatchObject({
    code: 3,
    message: 'reverted',
    data: '0x01',
    followsSilence: false,
  });
  expect(unused.calls).toEqual([]);
  await expect(readerOf(await failing(HANG_UP), refusing)()).rejects.toMatchObject({
    code: 3,
    followsSilence: true,
  });
});

test('a redirect is not followed', async () => {
  const elsewhere = await node(() => 'elsewhere');
  servers.push(
    await listen((_request, response) =>
      response.writeHead(307, { location: elsewhere.url }).end(),
    ),
  );
  await expect(readerOf(servers.at(-1))()).rejects.toMatchObject({ code: 4901 });
  expect(elsewhere.calls).toEqual([]);
});
