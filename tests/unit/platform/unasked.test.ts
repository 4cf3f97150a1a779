import { afterEach, describe, expect, test, vi } from 'vitest';
import { toErrorData, toProblem } from '../../../src/model/errors.ts';
import { createNodeClient } from '../../../src/platform/node/client.ts';
import { judge } from '../../../src/platform/node/excuses.ts';
import { callMany } from '../../../src/platform/node/many.ts';
import { isUnasked } from '../../../src/platform/node/unasked.ts';
import * as faultyFront from '../../support/nodes/faulty-front.ts';
import { listen, listenRpc } from '../../support/system/server.ts';

const faults = { ...faultyFront };
const servers = [];
afterEach(() => {
  vi.restoreAllMocks();
  for (const server of servers.splice(0)) server.close();
});

/** Gives its name, but where `fault` comes in on the method `read`. */
async function node(name, fault?, times?) {
  const behind = await listenRpc((method) => (method === 'chain' ? 1 : name));
  const front = await faults.startFaultyFront(behind);
  front.fault = fault && faults.on('read', fault, times);
  servers.push(behind, front);
  return front;
}

function clientOf(...nodes) {
  const client = createNodeClient({ method: 'chain', toNetworkId: (id) => `test:${id}` });
  const network = { id: 'test:1', name: 'Test', rpcUrls: nodes.map(({ url }) => url) };
  return {
    call: (method = 'read') => client.call(network, method, []),
    many: (count) => callMany(client, network, 'read', Array(count).fill([])),
  };
}

const failureOf = (work) => work.then(expect.unreachable, (error) => error);
const readsOf = ({ calls }) => calls.filter(({ method }) => method === 'read').length;
const tooWide = faults.fails(-32000, 'too big', { status: 413, error: undefined });

describe('an error is judged', () => {
  // As geth, XDPoSChain, PlatON-Go, go-quai and neo-go gave them.
  test.each([
    ['answer', 'eth_sendRawTransaction', -32000, 'already known'],
    ['answer', 'eth_sendRawTransaction', -32000, 'nonce too low: next nonce 1, tx nonce 0'],
    ['answer', 'eth_sendRawTransaction', -32000, 'exceeds block gas limit'],
    ['answer', 'eth_sendRawTransaction', -32000, 'transaction type not supported'],
    ['answer', 'eth_estimateGas', 4, 'inner contract exec failed'],
    ['answer', 'eth_call', -32000, 'execution reverted'],
    ['answer', 'eth_call', -32000, 'err: sender not an eoa: address 0xf39F'],
    ['answer', 'eth_getBlockByNumber', -32602, 'invalid argument 0: hex string without 0x prefix'],
    ['answer', 'quai_getBalance', -32000, 'Address belongs to other zone'],
    ['answer', 'getrawtransaction', -103, 'Unknown transaction'],
    ['answer', 'sendrawtransaction', -500, 'Unclassified inventory verification error'],
    ['lagging', 'eth_getBalance', -32000, 'header not found'],
    ['lagging', 'eth_getLogs', -32000, 'header for number not found'],
    ['lagging', 'eth_getLogs', -32602, 'block range extends beyond current head block'],
    ['lagging', 'getblockheader', -109, 'Unknown height'],
    ['too-large', 'quai_getLogs', -32000, 'filter range must be less than or equal to 10000'],
    ['unserved', 'nosuchmethod', -32601, 'Method not found'],
  ])('%s: %s, %i, %s', (verdict, method, code, message) => {
    expect(judge({ method, params: [], status: 200, error: { code, message } })).toBe(verdict);
  });

  test.each([
    ['answer', 'eth_call', 3, 'execution reverted: rate limit exceeded', 200],
    ['answer', 'eth_call', -32603, 'VM Exception while processing transaction: revert', 500],
    ['answer', 'eth_sendRawTransaction', -32603, 'insufficient funds for gas', 500],
    ['throttled', 'eth_call', -32005, 'limit exceeded', 200],
    ['throttled', 'eth_getLogs', -32005, 'project ID request rate exceeded', 200],
    ['throttled', 'eth_sendRawTransaction', -32000, 'Too Many Requests', 200],
    ['too-large', 'eth_getLogs', -32005, 'limit exceeded', 200],
    ['too-large', 'eth_getLogs', -32602, 'Log response size exceeded.', 400],
    ['lagging', 'eth_call', -32000, 'missing trie node 5a1b (path )', 200],
    ['down', 'eth_sendRawTransaction', -32002, 'request timed out', 200],
    ['down', 'eth_sendRawTransaction', -32000, 'oops', 500],
    ['down', 'eth_estimateGas', -32603, 'Internal error', 200],
    ['down', 'eth_call', -32000, 'words that nobody foresaw', 200],
  ])('%s: %s, %i, %s, HTTP %i', (verdict, method, code, message, status) => {
    expect(judge({ method, params: [], status, error: { code, message } })).toBe(verdict);
  });

  test('a chain with no final block is not lagging', () => {
    const error = { code: -32000, message: 'finalized block not found' };
    const params = ['finalized', false];
    expect(judge({ method: 'eth_getBlockByNumber', params, status: 200, error })).toBe('unserved');
  });
});

test.each([
  ['throttles', 'second'],
  ['breaksDown', 'second'],
  ['lags', 'first'],
  ['lacks', 'first'],
])('past a URL that %s the next is asked, and other methods go to the %s', async (name, next) => {
  const { call } = clientOf(await node('first', faults[name]), await node('second'));
  expect([await call(), await call('other')]).toEqual(['second', next]);
});

test.each([
  ['throttlesForLong', 'throttled', 'is limiting requests'],
  ['breaksDown', 'down', 'failed to answer (internal error)'],
  ['lags', 'lagging', 'lacks the block'],
  ['lacks', 'unserved', 'does not serve this request'],
])('where a lone URL %s, a site gets its error and a screen our words', async (name, why, text) => {
  const lone = await node('lone', faults[name]);
  const error = await failureOf(clientOf(lone).call());
  expect([isUnasked(error, why), readsOf(lone)]).toEqual([true, 1]);
  expect(toErrorData(error)).toEqual(faults[name]().error);
  expect(toProblem(error)).toMatchObject({ code: 4901, message: expect.stringContaining(text) });
});

test.each([
  ['unserved', faults.lacks, faults.hangsUp],
  ['too-large', faults.hangsUp, tooWide],
  ['throttled', faults.lacks, faults.throttlesForLong],
])('of two ways to fail, the caller is told of %s', async (why, first, second) => {
  const { call } = clientOf(await node('first', first), await node('second', second));
  expect(await failureOf(call())).toMatchObject({ why });
});

test.each(['throttles', 'breaksDown', 'lags'])(
  'a refusal tells that an attempt came before, which %s',
  async (name) => {
    const refusing = await node('second', faults.fails(-32000, 'nonce too low'));
    const error = await failureOf(clientOf(await node('first', faults[name]), refusing).call());
    expect(error).toMatchObject({ message: 'nonce too low', followsSilence: true });
  },
);

test('calls that are throttled in a batch are asked again', async () => {
  const { many } = clientOf(await node('lone', faults.throttles, 12));
  expect(await many(10)).toEqual(Array(10).fill('lone'));
  const never = clientOf(await node('lone', faults.throttlesForLong));
  expect(await failureOf(never.many(3))).toMatchObject({ why: 'throttled' });
});

test('a clock that jumps moves no deadline', async () => {
  let time = Date.now();
  vi.spyOn(Date, 'now').mockImplementation(() => {
    time += 3_600_000;
    return time;
  });
  expect(await clientOf(await node('lone', faults.throttles, 1)).call()).toBe('lone');
});

test('a reply with no end is cut off, with an error that says so', async () => {
  const megabyte = Buffer.alloc(1e6, 'a');
  const endless = await listen((_request, response) => {
    const more = () => response.destroyed || response.write(megabyte, more);
    more();
  });
  servers.push(endless);
  const client = createNodeClient({ method: 'chain', toNetworkId: String });
  const network = { name: 'Test', rpcUrls: [endless.url], isProbe: true };
  expect(toErrorData(await failureOf(client.call(network, 'read', [])))).toEqual({
    code: -32005,
    message: 'The node of Test sent a reply of more than 60 MB. Ask for less at once.',
  });
});
