// What keeps a review from being misread, and from being approved when it no longer holds.
import { formatEther, MaxUint256, parseEther, toQuantity } from 'ethers';
import { beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { HANG_UP } from '../../support/system/server.ts';

const world = useWorld({ kind: 'node' });
const inNode = test.skipIf(process.env.REAL);
const WINDOW = { width: 380, height: 600 };
const TERMS = ['review-network', 'review-account', 'review-fee'];
const PAYMENT = { from: ALICE, to: BOB, value: '0x1' };
const sign = (text, page = world.page) => ask(page, 'personal_sign', [text, ALICE]);
let coin;

async function open(fields) {
  const answer = world.ask('eth_sendTransaction', [{ ...PAYMENT, ...fields }]);
  const window = await screens.approvalWindow(world.session);
  return { answer, window, review: await screens.readApproval(window) };
}

beforeAll(async () => {
  coin = await deploy(world.anvil, 'Coin');
});

test('the network, the account and the fee stay in view beside a long review', async () => {
  const calls = [
    { to: `xdc${BOB.slice(2)}`, value: toQuantity(parseEther('1234.567890123456789012')) },
    coin.call('approve', coin.address, MaxUint256),
  ];
  const answer = world.ask('wallet_sendCalls', [
    { version: '2.0.0', chainId: '0x7a69', atomicRequired: false, from: ALICE, calls },
  ]);
  const window = await screens.approvalWindow(world.session);
  const { rows, changes } = await screens.readApproval(window);
  expect(changes).toEqual(['1234.567890123456789012 ETH']);
  expect(await Promise.all(TERMS.map((id) => screens.textOf(window, id)))).toEqual([
    'Test chain 31337',
    'Account 1 0xf39Fd6…b92266',
    rows['Network fee'],
  ]);
  await expectAccessible(window, 'terms', WINDOW);
  const drawn = await (await screens.laidOut(window)).evaluate((ids) => {
    const box = (id) => document.querySelector(`[data-testid="${id}"]`).getBoundingClientRect();
    const looks = [...document.querySelectorAll('[data-testid="warning"]')].map(
      (warning) => getComputedStyle(warning).backgroundColor,
    );
    const hidden = ids.filter((id) => box(id).top < 0 || box(id).bottom > innerHeight);
    return { hidden, looks: new Set(looks).size, isOneLine: box('change').height < 35 };
  }, TERMS);
  expect(drawn).toEqual({ hidden: [], looks: 3, isOneLine: true });
  await screens.decide(window, 'reject');
  await answer;
});

test('an amount that was typed and folded away keeps approve off', async () => {
  const { window, answer } = await open({
    ...coin.call('approve', coin.address, MaxUint256),
    value: '0x0',
  });
  await screens.press(window, 'edit-limit');
  await screens.fill(window, 'limit', '5');
  await screens.press(window, 'edit-limit');
  await screens.enabled(window, 'reject');
  await screens.shown(window, 'limit-unsettled');
  expect(await window.$eval(screens.byId('approve'), ({ disabled }) => disabled)).toBe(true);
  await screens.decide(window, 'reject');
  await answer;
});

test("a batch's likely fee is near what it then costs", async () => {
  const calls = [coin.call('mint', ALICE, 5), coin.call('transfer', BOB, 5)];
  const { result, review } = await world.approved('wallet_sendCalls', [
    { version: '2.0.0', chainId: '0x7a69', atomicRequired: false, from: ALICE, calls },
  ]);
  const status = () => world.request('wallet_getCallsStatus', [result.id]);
  await expect.poll(status).toMatchObject({ status: 200 });
  let paid = 0n;
  for (const { transactionHash } of (await status()).receipts) {
    const { gasUsed, effectiveGasPrice } = await world.mined(transactionHash);
    paid += BigInt(gasUsed) * BigInt(effectiveGasPrice);
  }
  const shown = Number.parseFloat(review.rows['Network fee']);
  expect(Math.abs(shown / Number(formatEther(paid)) - 1)).toBeLessThan(0.3);
});

test('what cannot be paid for is never signed, and its fee can be lowered', async () => {
  const balance = await world.anvil.rpc('eth_getBalance', ALICE, 'latest');
  const dear = {
    value: toQuantity(BigInt(balance) - parseEther('0.001')),
    gasPrice: toQuantity(10n ** 12n),
  };
  const sent = [];
  world.front.intercept = (method, _params, pass) => sent.push(method) && pass();
  const refused = await open(dear);
  expect(await screens.textOf(refused.window, 'approve')).toBe('Pass on the error');
  if (await screens.has(refused.window, 'acknowledge'))
    await screens.press(refused.window, 'acknowledge');
  await screens.decide(refused.window, 'approve');
  expect((await refused.answer).error).toEqual({
    code: -32000,
    message: expect.stringContaining('insufficient funds'),
  });
  expect(sent).not.toContain('eth_sendRawTransaction');

  const { window, answer } = await open(dear);
  await screens.press(window, 'edit-fee');
  await screens.press(window, 'fee-normal');
  await expect.poll(() => screens.textOf(window, 'approve')).toBe('Confirm');
  await screens.decide(window, 'reject');
  await answer;
});

test('a nonce that leaves a gap says that it will wait', async () => {
  const { window, review, answer } = await open({ nonce: '0x63' });
  expect(review.warnings).toContainEqual(expect.stringMatching(/nonce is 99.*will wait/));
  await screens.decide(window, 'reject');
  await answer;
});

inNode(
  'a review that is a minute old is checked again, and waits for a node that is down',
  async () => {
    const { window, review, answer } = await open({ to: CAROL });
    await screens.enabled(window, 'approve');
    await world.anvil.rpc('anvil_setNextBlockBaseFeePerGas', toQuantity(9n * 10n ** 9n));
    await world.anvil.rpc('evm_mine');
    world.front.intercept = () => Promise.reject(HANG_UP);
    world.session.skip(65_000);
    expect(await screens.textOf(window, 'error')).toContain('could not be reached');
    const id = await screens.dataOf(window, 'approval', 'id');
    await expect(world.session.call('approve', { id, revision: 1, decision: {} })).rejects.toThrow(
      'has changed',
    );

    world.front.intercept = undefined;
    await screens.enabled(window, 'approve');
    expect(await screens.textOf(window, 'review-fee')).not.toBe(review.rows['Network fee']);
    await screens.decide(window, 'approve');
    expect((await world.mined((await answer).result)).status).toBe('0x1');
  },
);

test('a request is withdrawn when its site moves to another network', async () => {
  const page = await world.newSite();
  const moving = ask(page, 'wallet_switchEthereumChain', [{ chainId: '0x32' }]);
  const window = await screens.approvalWindow(world.session);
  const waiting = ask(page, 'eth_sendTransaction', [PAYMENT]);
  await screens.shown(window, 'queue');
  await screens.decide(window, 'approve');
  await moving;
  expect((await waiting).error).toEqual({
    code: -32002,
    message: expect.stringContaining('moved'),
  });
  await screens.windowClosed(world.session);
});

test('a site whose requests are approved is never offered silence', async () => {
  const page = await world.newSite();
  const answer = sign('a third prompt', page);
  expect(await screens.has(await screens.approvalWindow(world.session), 'silence')).toBe(false);
  await screens.approve(world.session);
  await answer;
});

test("a sign-in may spell one's own address in any way", async () => {
  const { host, origin } = new URL(world.site.url);
  const warningsFor = async (address) => {
    const text = `${host} wants you to sign in with your XDC account:\n${address}\n\nURI: ${origin}\nChain ID: 31337`;
    return (await world.approved('personal_sign', [text, ALICE])).review.warnings;
  };
  expect(await warningsFor(`xdc${ALICE.slice(2)}`)).toEqual([]);
  expect(await warningsFor(`xdc${BOB.slice(2)}`)).toEqual([
    expect.stringContaining('another account'),
  ]);
});

test("one's own payment is headed as one's own", async () => {
  await screens.go(world.home, '#/send?network=eip155:31337');
  await screens.fill(world.home, 'recipient', BOB);
  await screens.fill(world.home, 'amount', '1');
  await screens.press(world.home, 'submit');
  await screens.enabled(world.home, 'approve');
  expect(await screens.textOf(world.home, 'headline')).toBe('Review your payment');
  await expectAccessible(world.home, 'own-payment');
  await screens.decide(world.home, 'reject');
});

test('a request can be rejected without the password', async () => {
  await world.session.call('lock');
  const answer = sign('while locked');
  const window = await screens.approvalWindow(world.session, 'password');
  await screens.enabled(window, 'reject');
  await expectAccessible(window, 'locked', WINDOW);
  await screens.press(window, 'reject').catch(() => {});
  expect((await answer).error.code).toBe(4001);
});
