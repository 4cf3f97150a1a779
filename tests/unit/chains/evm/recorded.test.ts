// What geth, XDPoSChain and PlatON-Go answered, against our stand-ins and our reading of errors.
import { parseEther, Transaction, toQuantity } from 'ethers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { following } from '../../../../src/chains/evm/following.ts';
import { judge } from '../../../../src/platform/node/excuses.ts';
import { compile, deploy } from '../../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { asGeth } from '../../../support/nodes/geth-front.ts';
import { asPlatonNode, PLATON_FLAGS } from '../../../support/nodes/platon-front.ts';
import { asXdcNode, XDC_FLAGS } from '../../../support/nodes/xdc-front.ts';
import { callRpc } from '../../../support/system/server.ts';
import geth from '../../../vectors/recorded/geth.json';
import platon from '../../../vectors/recorded/platon.json';
import xdc from '../../../vectors/recorded/xdc.json';

/** An object's fields with their kinds, as its hashes and numbers depend on the chain's past. */
function shapeOf(value) {
  if (Array.isArray(value)) return value.slice(0, 1).map(shapeOf);
  if (typeof value === 'string') return /^(0x|lat1)/.exec(value)?.[0] ?? value;
  if (!value || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, shapeOf(part)]));
}
const comparable = (result) => (typeof result === 'object' ? shapeOf(result) : result);

const mine = ({ rpc }) => rpc('evm_mine');
const senderOf = ({ params }) => Transaction.from(params[0]).from;
const empty = ({ rpc }, exchange) => rpc('anvil_setBalance', senderOf(exchange), '0x0');

/** `before` has what had happened on the chain by the time of an exchange, under its `about`. */
const NODES = [
  {
    ...{ recorded: geth, chainId: 1337, standIn: asGeth },
    before: {
      'broadcast: the same bytes after mining': mine,
      'broadcast: no funds': empty,
      'code of an EIP-7702 account': ({ rpc }, { params, result }) =>
        rpc('anvil_setCode', params[0], result),
      'broadcast: an EIP-7702 account, first in flight': ({ rpc }, exchange) =>
        rpc('anvil_setNonce', senderOf(exchange), Transaction.from(exchange.params[0]).nonce),
    },
  },
  {
    ...{ recorded: xdc, chainId: 50, standIn: asXdcNode, flags: XDC_FLAGS },
    before: {
      'receipt, mined': mine,
      'broadcast: no funds': empty,
      'an address spelled xdc…': ({ rpc }) => rpc('anvil_setBalance', BOB, '0x1'),
    },
  },
  {
    ...{ recorded: platon, chainId: 210425, standIn: asPlatonNode, flags: PLATON_FLAGS },
    before: {
      'receipt: mined': mine,
      async block({ rpc }) {
        await rpc('anvil_mine', 0x12);
        await rpc('eth_sendTransaction', { from: BOB, to: BOB });
        await rpc('evm_mine');
      },
      async 'same bytes 17 s after mining'(anvil, _exchange, node) {
        await mine(anvil);
        node.forget();
      },
      'estimate with no funds': ({ rpc }) =>
        rpc('anvil_setBalance', CAROL, toQuantity(9999999932799999999996n)),
      async 'in a block that is not yet committed: transaction'(anvil, _exchange, node) {
        const { params } = platon.exchanges.find(({ about }) => /committed: same/.test(about));
        await node('eth_sendRawTransaction', params, undefined, anvil.rpc);
        node.isCommitting = true;
      },
      async 'access list with no gas given'(anvil, { params: [{ to }] }) {
        await anvil.rpc('evm_setAutomine', true);
        const token = await deploy(anvil, 'Dollar', compile('Portable.sol'));
        await anvil.rpc(
          'anvil_setCode',
          to,
          await anvil.rpc('eth_getCode', token.address, 'latest'),
        );
        await anvil.rpc('eth_sendTransaction', {
          ...token.call('mint', ALICE, 9),
          from: CAROL,
          to,
        });
        await mine(anvil);
      },
    },
  },
];

describe.each(NODES)('$recorded.node', ({ recorded, chainId, standIn, flags = [], before }) => {
  test('its stand-in gives the same replies', async () => {
    const anvil = await startAnvil(chainId, [...flags, '--no-mining']);
    const front = Object.assign(await startFront(anvil), { intercept: standIn() });
    onTestFinished(() => [front, anvil].forEach((server) => void server.close()));
    await anvil.rpc('anvil_setBalance', CAROL, toQuantity(parseEther('10000')));
    for (const exchange of recorded.exchanges) {
      const { about, method, params, result, error } = exchange;
      await before[about]?.(anvil, exchange, front.intercept);
      const reply = await callRpc(front.url, method, params).then(
        (answer) => ({ result: comparable(answer) }),
        ({ rpc }) => ({ error: rpc }),
      );
      expect.soft(reply, about).toEqual(error ? { error } : { result: comparable(result) });
    }
  });

  const errors = recorded.exchanges.filter(({ error }) => error);

  test('each error to a broadcast is a refusal, unless it is also said of bytes that were taken', () => {
    const broadcasts = errors.filter(({ method }) => method === 'eth_sendRawTransaction');
    expect(broadcasts.length).toBeGreaterThan(10);
    for (const { about, ...failed } of broadcasts) {
      const isEcho = /^(already known|nonce too low)/.test(failed.error.message);
      expect([judge({ ...failed, status: 200 }), following.judge(failed.error)], about).toEqual([
        'answer',
        isEcho ? 'echo' : 'refusal',
      ]);
    }
  });

  test('a block that the node lacks is never an answer', () => {
    const lacking = errors.filter(({ about }) => /not have yet|past the head|future/.test(about));
    expect(lacking).not.toEqual([]);
    for (const { about, ...failed } of lacking)
      expect(judge({ ...failed, status: 200 }), about).toBe('lagging');
  });
});
