import { text } from 'node:stream/consumers';
import { afterEach, expect, test, vi } from 'vitest';
import { createRestClient, ignoreNotFound } from '../../../src/platform/node/rest.ts';
import { listen } from '../../support/system/server.ts';

const servers = [];
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  for (const server of servers.splice(0)) server.close();
});

/** Answers with each `[status, body]` in turn, and then with the last. No status hangs up. */
async function api(replies, chain = 1) {
  const calls = [];
  const server = await listen(async (request, response) => {
    const { method, url, headers } = request;
    if (url.includes('/chain')) return response.end(`${chain}`);
    calls.push([method, url, headers['content-type'], await text(request)]);
    const [status, body] = replies[calls.length - 1] ?? replies.at(-1);
    return status ? response.writeHead(status).end(body) : request.socket.destroy();
  });
  servers.push(server);
  return { ...server, calls };
}

function askerOf(apis, gapMs?) {
  const client = createRestClient({
    askNetworkId: async (exchange) => `test:${await exchange('/chain')}`,
    reasonOf: (body) => body?.error,
    gapMs,
  });
  const network = { id: 'test:1', name: 'Test', rpcUrls: apis.map(({ url }) => url) };
  return (path = '/read', body?) => client.ask(network, path, (reply) => reply, body);
}

const GOOD = [[200, '"good"']];

test('paths, queries and bodies arrive as given, and big integers keep every digit', async () => {
  const server = await api([[200, '{"big":9007199254740993,"small":7}']]);
  const ask = askerOf([{ url: `${server.url}/v1/?token=k` }]);
  expect(await ask('/a?b=1')).toEqual({ big: '9007199254740993', small: 7 });
  await ask('/json', { c: 2 });
  await ask('/text', '00ff');
  expect(server.calls).toEqual([
    ['GET', '/v1/a?b=1&token=k', undefined, ''],
    ['POST', '/v1/json?token=k', 'application/json', '{"c":2}'],
    ['POST', '/v1/text?token=k', 'text/plain', '00ff'],
  ]);
});

test.each([
  ['hangs up', []],
  ['fails', [500, '{"error":"oops"}']],
  ['shuts us out', [403, '{"error":"no key"}']],
  ["gives a 404 that is not the API's", [404, '<html>']],
  ['answers with no JSON', [200, '<html>']],
  ['limits requests', [429]],
  ['gives its back end’s failure as a 400', [400, '{"error":"dial tcp: connection refused"}']],
])('a URL that %s is passed over, and is not the first next time', async (_name, reply) => {
  const bad = await api([reply]);
  const ask = askerOf([bad, await api(GOOD)]);
  expect([await ask(), await ask(), bad.calls.length]).toEqual(['good', 'good', 1]);
});

test('an API of another chain is sent nothing', async () => {
  const wrong = await api(GOOD, 2);
  await expect(askerOf([wrong])()).rejects.toThrow('serves chain 2, not 1');
  expect(wrong.calls).toEqual([]);
});

test('a lone API that limits requests is asked again', async () => {
  expect(await askerOf([await api([[429], ...GOOD])])()).toBe('good');
});

test('a refusal is final, and tells whether another URL may have taken the request', async () => {
  const refusing = await api([[400, '{"error":"too poor"}']]);
  await expect(askerOf([refusing, await api(GOOD)])().catch(ignoreNotFound)).rejects.toMatchObject({
    message: 'too poor',
    followsSilence: false,
  });
  await expect(askerOf([await api([[]]), refusing])()).rejects.toMatchObject({
    followsSilence: true,
  });
  const lacking = await api([[404, '{"error":"no such thing"}']]);
  expect(await askerOf([lacking])().catch(ignoreNotFound)).toBeUndefined();
});

test('requests keep their distance, and a line that is too long takes no more', async () => {
  vi.useFakeTimers({ now: 0 });
  const times = [];
  vi.stubGlobal('fetch', async () => {
    times.push(Date.now());
    return new Response('1');
  });
  const ask = askerOf([{ url: 'http://127.0.0.1' }], () => 5000);
  const outcomes = Promise.all([1, 2, 3, 4].map(() => ask().catch(({ code }) => code)));
  await vi.runAllTimersAsync();
  expect(await outcomes).toEqual([1, 1, 1, -32005]);
  expect(times).toEqual([0, 5000, 10_000, 15_000]);
});
