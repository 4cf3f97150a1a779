import { AbiCoder, formatEther, id, Transaction } from 'ethers';
import { afterEach, describe, expect, test } from 'vitest';
import { ask } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { CONTRACTS, deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { HANG_UP, rpcError } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({ kind: 'node' });
const PAYMENT = { from: ALICE, to: BOB, value: '0x1' };
const send = (fields) => world.approved('eth_sendTransaction', [{ ...PAYMENT, ...fields }]);
const onChain = (hash) => world.anvil.rpc('eth_getTransactionByHash', hash);
const nextNonce = () => world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending');
const expectStatus = (hash, status) => expect.poll(() => world.statusOf(hash)).toBe(status);

afterEach(() => world.anvil.rpc('evm_setAutomine', true));

describe('each kind is mined as it was asked for', () => {
  const accessList = [{ address: BOB.toLowerCase(), storageKeys: [`0x${'00'.repeat(32)}`] }];
  const market = { maxFeePerGas: '0xb2d05e00', maxPriorityFeePerGas: '0x5' };
  test.each([
    ['legacy', { gasPrice: '0x77359400' }, { type: '0x0', gasPrice: '0x77359400', gas: '0x5208' }],
    ['EIP-2930', { gasPrice: '0x77359400', accessList }, { type: '0x1', accessList }],
    ['EIP-1559', market, { type: '0x2', ...market }],
    [
      'with input and gasLimit',
      { input: '0xabcd', gasLimit: '0x7530' },
      { input: '0xabcd', gas: '0x7530' },
    ],
  ])('%s', async (_kind, fields, expected) => {
    const { result } = await send(fields);
    expect((await world.mined(result)).status).toBe('0x1');
    expect(await onChain(result)).toMatchObject({ ...expected, value: '0x1', chainId: '0x7a69' });
  });

  test('a deployment, at no more than the fee shown', async () => {
    const { result, review } = await send({
      to: undefined,
      value: undefined,
      data: CONTRACTS.Coin.bytecode,
    });
    expect(review.headline).toBe('wants to deploy a contract');
    expect(
      await world.anvil.rpc('eth_getCode', (await world.mined(result)).contractAddress, 'latest'),
    ).not.toBe('0x');
    const { gas, maxFeePerGas } = await onChain(result);
    expect(review.rows['Fee at most']).toBe(
      `${formatEther(BigInt(gas) * BigInt(maxFeePerGas))} ETH`,
    );
  });

  test('gas under the least possible is estimated afresh, with a notice', async () => {
    const { result, review } = await send({ gas: '0x5000' });
    expect(review.warnings).toEqual([expect.stringContaining('estimated afresh')]);
    expect((await onChain(result)).gas).toBe('0x5208');
  });

  test('eth_signTransaction sends nothing, and eth_sendRawTransaction takes its result', async () => {
    const nonce = await nextNonce();
    const { result: raw } = await world.approved('eth_signTransaction', [PAYMENT]);
    expect(await nextNonce()).toBe(nonce);
    expect(Transaction.from(raw)).toMatchObject({
      from: ALICE,
      to: BOB,
      value: 1n,
      chainId: 31337n,
    });
    expect((await world.mined(await world.request('eth_sendRawTransaction', [raw]))).status).toBe(
      '0x1',
    );
  });
});

test.each([
  [{ chainId: '0x1' }, -32602, 'chainId'],
  [{ from: BOB }, 4100, 'not connected'],
  [{ from: undefined }, -32602, 'from'],
  [{ to: '0x1234' }, -32602, 'to'],
  [{ value: '1000' }, -32602, 'value'],
  [{ maxFeePerGas: '0x1', maxPriorityFeePerGas: '0x2' }, -32602, 'maxPriorityFeePerGas'],
  [{ authorizationList: [] }, -32602, 'authorizationList'],
])('%j is refused before any prompt', async (fields, code, named) => {
  await screens.windowClosed(world.session);
  const { error } = await world.ask('eth_sendTransaction', [{ ...PAYMENT, ...fields }]);
  expect(error).toMatchObject({ code, message: expect.stringContaining(named) });
  expect(await world.session.pagesAt('approval.html')).toEqual([]);
});

describe("a node's refusal", () => {
  const revertData =
    id('Error(string)').slice(0, 10) +
    AbiCoder.defaultAbiCoder().encode(['string'], ['not today']).slice(2);
  const revert = { code: 3, message: expect.stringContaining('not today'), data: revertData };

  test('a revert reaches the site whole, from a call and from a send', async () => {
    const call = { ...(await deploy(world.anvil, 'Refuser')).call('refuse'), value: '0x0' };
    expect((await world.ask('eth_call', [call, 'latest'])).error).toEqual(revert);
    const nonce = await nextNonce();
    const { error, review } = await send(call);
    expect(review.warnings).toEqual([expect.stringContaining('not today')]);
    expect(error).toEqual(revert);
    expect(await nextNonce()).toBe(nonce);

    const forced = await send({ ...call, gas: '0x10000' });
    await expectStatus(forced.result, 'failed');
  });

  test('a refused broadcast reaches the site, and frees its nonce', async () => {
    const nonce = await nextNonce();
    world.front.intercept = (method, _params, pass) =>
      method === 'eth_sendRawTransaction'
        ? Promise.reject(rpcError(-32000, 'txpool is full', { slots: 0 }))
        : pass();
    expect((await send({ value: '0x7' })).error).toEqual({
      code: -32000,
      message: 'txpool is full',
      data: { slots: 0 },
    });
    const window = await screens.approvalWindow(world.session, 'close');
    expect(await screens.textOf(window, 'failure')).toContain('txpool is full');

    world.front.intercept = undefined;
    const next = world.ask('eth_sendTransaction', [PAYMENT]);
    await screens.enabled(window, 'approve');
    expect(await screens.textOf(window, 'failure')).toContain('txpool is full');
    await screens.decide(window, 'approve');
    expect((await onChain((await next).result)).nonce).toBe(nonce);
    await expect.poll(() => world.session.pagesAt('approval.html')).toEqual([]);
  });

  test('a refused payment is tried again in its place, and is a danger once it has gone out', async () => {
    const again = { ...PAYMENT, value: '0x9' };
    let raw;
    world.front.intercept = (method, params, pass) => {
      if (method !== 'eth_sendRawTransaction') return pass();
      [raw] = params;
      throw rpcError(-32000, 'txpool is full');
    };
    expect((await send(again)).error.message).toBe('txpool is full');
    const shown = async () => {
      const answer = world.ask('eth_sendTransaction', [again]);
      const { warnings } = await screens.reject(world.session);
      await answer;
      return warnings;
    };
    expect(await shown()).toContainEqual(expect.stringContaining('takes the same place'));

    await expectStatus(await world.anvil.rpc('eth_sendRawTransaction', raw), 'confirmed');
    expect(await shown()).toEqual([expect.stringContaining('has gone out after all')]);
  });

  test('a lost reply is no failure', async () => {
    world.front.intercept = async (method, _params, pass) => {
      const result = await pass();
      if (method === 'eth_sendRawTransaction') throw HANG_UP;
      return result;
    };
    await expectStatus((await send()).result, 'confirmed');
  });

  test('a dead node ends the request with a code, and the window says why', async () => {
    world.front.intercept = () => Promise.reject(HANG_UP);
    expect((await world.ask('eth_sendTransaction', [PAYMENT])).error.code).toBe(4901);
    expect(await screens.readFailure(world.session)).toContain('could not be reached');
  });
});

describe('nonces', () => {
  async function sendPending(fields) {
    await world.anvil.rpc('evm_setAutomine', false);
    return (await send(fields)).result;
  }

  async function replaceFromHome(hash, how) {
    await expectStatus(hash, 'pending');
    await world.home.$eval(`[data-hash="${hash}"] [data-testid="${how}"]`, (button) =>
      button.click(),
    );
    const listed = () =>
      world.home.$$eval('[data-hash]', (rows) => rows.map(({ dataset }) => dataset.hash));
    const before = await listed();
    const review = await screens.approve(world.session);
    const added = async () => (await listed()).find((one) => !before.includes(one));
    return { review, hash: await until('the replacement', added) };
  }

  test('two sends from two tabs get two, though the node does not count its pool', async () => {
    await world.anvil.rpc('evm_setAutomine', false);
    world.front.intercept = (method, params, pass) =>
      method === 'eth_getTransactionCount' ? world.anvil.rpc(method, params[0], 'latest') : pass();
    const tabs = [world.page, await world.session.visit(world.site.url)];
    const answers = await screens.approveUntil(
      world.session,
      Promise.all(tabs.map((tab) => ask(tab, 'eth_sendTransaction', [PAYMENT]))),
    );
    await world.anvil.rpc('evm_mine');
    expect(new Set(answers.map(({ result }) => result)).size).toBe(2);
    for (const { result } of answers) await expectStatus(result, 'confirmed');
  });

  test("a site's nonce is honoured, shown as a replacement, and outbids on both fees", async () => {
    const first = await onChain(await sendPending());
    const { result, review } = await send({ nonce: first.nonce, value: '0x2' });
    expect(review.warnings).toEqual([expect.stringContaining('replaces your pending transaction')]);
    const second = await onChain(result);
    for (const fee of ['maxFeePerGas', 'maxPriorityFeePerGas']) {
      expect(BigInt(second[fee]) * 10n).toBeGreaterThanOrEqual(BigInt(first[fee]) * 11n);
    }
    await world.anvil.rpc('evm_mine');
    await expectStatus(result, 'confirmed');
    await expectStatus(first.hash, 'replaced');
  });

  test('a dropped transaction is sent again, and the one behind it follows', async () => {
    const [dropped, behind] = [await sendPending(), await sendPending()];
    await world.anvil.rpc('anvil_dropTransaction', dropped);
    // anvil drops the one behind with it.
    for (const hash of [dropped, behind]) await expect.poll(() => onChain(hash)).not.toBeNull();
    await world.anvil.rpc('evm_mine');
    for (const hash of [dropped, behind]) await expectStatus(hash, 'confirmed');
  });

  test.each([
    ['speed-up', { to: BOB.toLowerCase(), value: '0x5' }],
    ['cancel', { to: ALICE.toLowerCase(), value: '0x0' }],
  ])('one that the node will not take back is offered a %s', async (how, expected) => {
    const stuck = await sendPending({ value: '0x5' });
    const { nonce } = await onChain(stuck);
    world.front.intercept = (method, params, pass) =>
      method === 'eth_sendRawTransaction' && Transaction.from(params[0]).hash === stuck
        ? Promise.reject(rpcError(-32000, 'transaction underpriced'))
        : pass();
    await world.anvil.rpc('anvil_dropTransaction', stuck);
    await expect
      .poll(() => screens.textOf(world.home, 'activity'))
      .toContain('The node will not take it: transaction underpriced');

    await world.anvil.rpc('evm_setAutomine', true);
    const { hash, review } = await replaceFromHome(stuck, how);
    expect(review.asker).toBe('Valise');
    const cancelled = ['Cancels', 'Its amount', 'Its recipient'].flatMap(
      (label) => review.rows[label] ?? [],
    );
    expect(cancelled).toEqual(how === 'cancel' ? ['Sent', '0.000000000000000005 ETH', BOB] : []);
    await expectStatus(hash, 'confirmed');
    await expectStatus(stuck, 'replaced');
    expect(await onChain(hash)).toMatchObject({ ...expected, nonce });
  });
});
