// What Valise says happened is what happened, behind a front that misbehaves as gateways do.
import { parseEther, toHex } from 'viem';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, connect, useNode } from '../../support/browser/dapp.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, startAnvil, startFront } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { confirmSend, reviewSend } from '../../support/screens/sending.ts';
import { HANG_UP, httpStatus, rpcError } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({ kind: 'node', anvilFlags: ['--slots-in-an-epoch', '4'] });
const NETWORK = 'eip155:31337';
const HOME = `#/?network=${NETWORK}`;
const LOOK_UP = /^eth_getTransaction(Receipt|ByHash)$/;
const rpc = (...call) => world.anvil.rpc(...call);
let payees = 0;

/** To an address that has nothing, so that its balance counts the times that it was paid. */
const newPayment = () => ({
  from: ALICE,
  to: toHex(0xabc000 + ++payees, { size: 20 }),
  value: '0x1',
});
const timesPaid = async ({ to }) => Number(await rpc('eth_getBalance', to, 'latest'));
const send = async (payment) => (await world.approved('eth_sendTransaction', [payment])).result;
const expectStatus = (hash, status) => expect.poll(() => world.statusOf(hash)).toBe(status);
const recordOf = async (hash) =>
  (await storedRows(world.home, 'activity')).findLast((row) => row.hash === hash);
const newestRow = () => screens.textOf(world.home, 'activity');
const isFinal = (hash) =>
  world.home.$eval(`[data-hash="${hash}"]`, ({ dataset }) => dataset.final === 'true');

async function holdBlocks() {
  await rpc('evm_setAutomine', false);
}

/** The count of the account's transactions stays as it is now, as on a node that is behind. */
async function freezeCount() {
  const count = await rpc('eth_getTransactionCount', ALICE, 'latest');
  world.front.intercept = (method, _params, pass) =>
    method === 'eth_getTransactionCount' ? count : pass();
}

async function sendBatch(payments, page = world.page) {
  const request = { version: '2.0.0', chainId: '0x7a69', atomicRequired: false, calls: payments };
  const { result } = await screens.approveUntil(
    world.session,
    ask(page, 'wallet_sendCalls', [request]),
  );
  return async () => (await ask(page, 'wallet_getCallsStatus', [result.id])).result?.status;
}

afterEach(async () => {
  await rpc('evm_setAutomine', true);
  await rpc('evm_mine');
  await screens.go(world.home, HOME);
  await expect
    .poll(() => screens.allDataOf(world.home, 'activity', 'status'))
    .not.toContain('pending');
});

describe('with a count that is too low', () => {
  test('two equal sends are two payments', async () => {
    await screens.go(world.home, HOME);
    const payment = newPayment();
    await freezeCount();
    const first = await send(payment);
    await expectStatus(first, 'confirmed');
    const second = await send(payment);
    await expectStatus(second, 'confirmed');
    expect([second === first, await timesPaid(payment)]).toEqual([false, 2]);
  });

  test('so are two equal calls of a batch', async () => {
    const payment = newPayment();
    await freezeCount();
    await expect.poll(await sendBatch([payment, payment])).toBe(200);
    expect(await timesPaid(payment)).toBe(2);
  });
});

test.each([
  ['request timed out', rpcError(-32000, 'request timed out')],
  ['already known', rpcError(-32000, 'already known')],
  ['nonce too low', rpcError(-32000, 'nonce too low')],
  ['words of its own', rpcError(-32000, 'the relay has gone away')],
  ['HTTP 500', httpStatus(500)],
])('a gateway that forwards it and says "%s" has not refused it', async (_said, reply) => {
  const payment = newPayment();
  world.front.intercept = async (method, _params, pass) => {
    if (LOOK_UP.test(method)) return null;
    if (method !== 'eth_sendRawTransaction') return pass();
    await pass().catch(() => {});
    throw reply;
  };
  const hash = await send(payment);
  await expectStatus(hash, 'pending');
  world.front.intercept = undefined;
  await expectStatus(hash, 'confirmed');
  expect(await timesPaid(payment)).toBe(1);
});

test('a refused one is still watched, and its retry takes its nonce', async () => {
  const payment = newPayment();
  let refused;
  world.front.intercept = (method, [raw], pass) => {
    if (method !== 'eth_sendRawTransaction') return pass();
    refused = raw;
    throw rpcError(-32000, 'txpool is full');
  };
  const { error } = await world.approved('eth_sendTransaction', [payment]);
  expect(error.message).toContain('txpool is full');
  world.front.intercept = undefined;
  await expectStatus(await send({ ...payment, gas: '0x5209' }), 'confirmed');
  await expect(rpc('eth_sendRawTransaction', refused)).rejects.toThrow('nonce too low');
  await screens.press(world.home, 'dismiss');
});

test('a reorg makes it pending again, it is sent again, and then it is final', async () => {
  const [payment, next] = [newPayment(), newPayment()];
  const before = await rpc('evm_snapshot');
  const hash = await send(payment);
  await expectStatus(hash, 'confirmed');
  expect(await isFinal(hash)).toBe(false);
  await holdBlocks();
  world.front.intercept = (method, _params, pass) =>
    method === 'eth_sendRawTransaction' ? Promise.reject(HANG_UP) : pass();
  await rpc('evm_revert', before);
  await rpc('anvil_mine', '0x2');
  world.front.intercept = undefined;
  await expectStatus(hash, 'pending');
  const later = await send(next);
  expect((await recordOf(later)).nonce).not.toEqual((await recordOf(hash)).nonce);
  await until('both in the pool', async () => Number((await rpc('txpool_status')).pending) === 2);
  await rpc('anvil_mine', '0xa');
  await expect.poll(() => isFinal(hash)).toBe(true);
  expect([await timesPaid(payment), await timesPaid(next)]).toEqual([1, 1]);
});

test('a receipt that is very late is no replacement', async () => {
  let looks = 0;
  world.front.intercept = (method, _params, pass) =>
    LOOK_UP.test(method) ? ++looks && null : pass();
  const hash = await send(newPayment());
  await rpc('anvil_mine', '0x10');
  for (const _minute of [1, 2, 3]) {
    const before = looks;
    world.session.skip?.(60_000);
    await until('two more looks', () => looks >= before + 4);
    expect(await world.statusOf(hash)).toBe('pending');
  }
  world.front.intercept = undefined;
  await expectStatus(hash, 'confirmed');
});

describe('one row for each payment', () => {
  async function replace(how) {
    await screens.press(world.home, how);
    const review = await screens.approve(world.session);
    await world.home.bringToFront();
    return review;
  }
  const pendingRows = async () =>
    (await screens.allDataOf(world.home, 'activity', 'status')).filter((one) => one === 'pending');

  test('a faster cancellation is still a cancellation', async () => {
    const payment = newPayment();
    await holdBlocks();
    await expectStatus(await send(payment), 'pending');
    await replace('speed-up');
    await expect.poll(newestRow).toContain('Speeding up');
    await replace('cancel');
    await expect.poll(newestRow).toContain('Cancelling');
    expect([await pendingRows(), await screens.has(world.home, 'cancel')]).toEqual([
      ['pending'],
      false,
    ]);
    await expectAccessible(world.home, 'cancelling');
    await replace('speed-up');
    await rpc('evm_mine');
    await expect.poll(newestRow).toContain('Cancelled');
    expect(await timesPaid(payment)).toBe(0);
    await expectAccessible(world.home, 'cancelled');
  });

  test('a review of a cancellation leaves once the payment is mined', async () => {
    await holdBlocks();
    const hash = await send(newPayment());
    await expectStatus(hash, 'pending');
    await screens.press(world.home, 'cancel');
    await screens.approvalWindow(world.session);
    await rpc('evm_mine');
    await screens.windowClosed(world.session);
    await expectStatus(hash, 'confirmed');
  });

  test('a stuck Send all is sped up out of its amount', async () => {
    const { to } = newPayment();
    await holdBlocks();
    await reviewSend(world.home, { network: NETWORK, to });
    const { hash } = await confirmSend(world.home, 'pending');
    const { value } = await rpc('eth_getTransactionByHash', hash);
    await replace('speed-up');
    await expect.poll(newestRow).toContain('Speeding up');
    await rpc('evm_mine');
    await expectStatus(hash, 'replaced');
    const got = BigInt(await rpc('eth_getBalance', to, 'latest'));
    expect(BigInt(value) - got).toBeGreaterThan(0n);
    expect(BigInt(value) - got).toBeLessThan(parseEther('0.001'));
    await rpc('anvil_setBalance', ALICE, toHex(parseEther('100')));
  });
});

describe('a running batch', () => {
  test.each([
    ['Stop', () => screens.press(world.home, 'stop')],
    ['a disconnect', (page) => ask(page, 'wallet_revokePermissions', [{ eth_accounts: {} }])],
  ])('ends at %s', async (_name, end) => {
    const [page, payments] = [await world.newSite(), [newPayment(), newPayment()]];
    await holdBlocks();
    await sendBatch(payments, page);
    await screens.go(world.home, HOME);
    await screens.shown(world.home, 'active-batch');
    await expectAccessible(world.home, 'running-batch');
    await end(page);
    await expect.poll(() => screens.has(world.home, 'active-batch')).toBe(false);
    await rpc('evm_setAutomine', true);
    await rpc('evm_mine');
    await expect.poll(() => screens.dataOf(world.home, 'activity', 'status')).toBe('confirmed');
    expect(await Promise.all(payments.map(timesPaid))).toEqual([1, 0]);
  });

  test('that has begun is reported, though the worker dies and its site is disconnected', async () => {
    const page = await world.newSite();
    const broadcast = Promise.withResolvers();
    world.front.intercept = async (method, _params, pass) => {
      if (method !== 'eth_sendRawTransaction') return pass();
      world.front.intercept = undefined;
      broadcast.resolve(await pass());
      return new Promise(() => {});
    };
    const calls = [newPayment()];
    const request = {
      version: '2.0.0',
      chainId: '0x7a69',
      atomicRequired: false,
      id: 'begun',
      calls,
    };
    const answer = ask(page, 'wallet_sendCalls', [request]);
    await screens.press(await screens.approvalWindow(world.session, 'edit-fee'), 'approve');
    await broadcast.promise;
    await ask(page, 'wallet_revokePermissions', [{ eth_accounts: {} }]);
    await world.session.killWorker();
    expect(await answer).toEqual({ result: { id: 'begun' } });
  });
});

describe('on a second network', () => {
  async function siteOn(chainId) {
    const anvil = await startAnvil(chainId);
    const chain = { anvil, front: undefined, page: await world.stranger() };
    chain.front = await startFront({ chainId, rpc: (...call) => chain.anvil.rpc(...call) });
    onTestFinished(() => [chain.front, chain.anvil].map((server) => server.close()));
    await useNode(world.session, chain.page, chain.front);
    await connect(world.session, chain.page);
    const pay = async (payment) =>
      (await screens.approveUntil(world.session, ask(chain.page, 'eth_sendTransaction', [payment])))
        .result;
    await screens.go(world.home, `#/?network=eip155:${chainId}`);
    return Object.assign(chain, { pay });
  }

  test('a development chain that was started again works with no reset', async () => {
    const [chain, payment] = [await siteOn(777), newPayment()];
    for (const _time of [1, 2]) await expectStatus(await chain.pay(payment), 'confirmed');
    chain.anvil.close();
    chain.anvil = await startAnvil(777, ['--timestamp', '1900000000']);
    const hash = await chain.pay(payment);
    expect(await chain.anvil.rpc('eth_getTransactionByHash', hash)).toMatchObject({ nonce: '0x0' });
    await expectStatus(hash, 'confirmed');
  });

  test('a node that hangs holds up no batch on the first', async () => {
    const chain = await siteOn(778);
    await chain.anvil.rpc('evm_setAutomine', false);
    const hash = await chain.pay(newPayment());
    const [hung, release] = [Promise.withResolvers(), Promise.withResolvers()];
    chain.front.intercept = (_method, _params, pass) => {
      hung.resolve();
      return release.promise.then(pass);
    };
    await hung.promise;
    await expect.poll(await sendBatch([1, 2, 3].map(newPayment))).toBe(200);
    // Had the batch waited for that request to time out, the lane would have noted it.
    const lanes = await storedRows(world.home, 'lanes');
    expect(lanes.find(({ networkId }) => networkId === 'eip155:778').trouble).toBeUndefined();
    release.resolve();
    await chain.anvil.rpc('evm_mine');
    await expectStatus(hash, 'confirmed');
  });

  test('a transaction on one that is dead can be given up, and the network removed', async () => {
    const chain = await siteOn(779);
    await chain.anvil.rpc('evm_setAutomine', false);
    const hash = await chain.pay(newPayment());
    chain.front.intercept = () => Promise.reject(HANG_UP);
    async function remove() {
      await screens.go(world.home, '#/settings/networks/edit?network=eip155:779');
      await screens.press(world.home, 'remove-network');
      await screens.press(world.home, 'confirm');
    }
    await remove();
    expect(await screens.textOf(world.home, 'error')).toContain('pending');
    await screens.go(world.home, '#/activity?network=eip155:779');
    await expect.poll(newestRow).toContain('Not checked');
    await screens.press(world.home, 'give-up');
    await expectAccessible(world.home, 'giving-up');
    await screens.press(world.home, 'confirm');
    await expectStatus(hash, 'abandoned');
    await remove();
    await expect
      .poll(() => storedRows(world.home, 'networks'))
      .not.toContainEqual(expect.objectContaining({ id: 'eip155:779' }));
  });
});
