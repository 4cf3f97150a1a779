// An account that another wallet has delegated (EIP-7702).
import { HDNodeWallet, JsonRpcProvider, ZeroAddress } from 'ethers';
import { afterEach, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';

const world = useWorld({ kind: 'node' });
const PAYMENT = [{ from: ALICE, to: BOB, value: '0x1' }];
const code = () => world.anvil.rpc('eth_getCode', ALICE, 'latest');
const pooled = async () =>
  (await world.anvil.rpc('eth_getBlockByNumber', 'pending', true)).transactions;

afterEach(() => world.anvil.rpc('evm_setAutomine', true));

/** To a contract that refuses every call, so that a removal which ran it would fail. */
async function delegate() {
  const { address } = await deploy(world.anvil, 'Refuser');
  const provider = new JsonRpcProvider(world.anvil.url, 31337, { staticNetwork: true });
  const alice = HDNodeWallet.fromPhrase(screens.PHRASE).connect(provider);
  const authorization = await alice.authorize({ address, nonce: (await alice.getNonce()) + 1 });
  await alice.sendTransaction({
    type: 4,
    to: BOB,
    authorizationList: [authorization],
    gasLimit: 100_000,
  });
  provider.destroy();
  await expect.poll(code).toBe(`0xef0100${address.slice(2).toLowerCase()}`);
  await screens.go(world.home, '#/');
  const shown = await screens.dataOf(world.home, 'delegation', 'address');
  expect(shown.toLowerCase()).toBe(address.toLowerCase());
}

test('home shows a delegation, removes it, and the next payment takes the right nonce', async () => {
  await delegate();
  await expectAccessible(world.home, 'delegated');
  await screens.press(world.home, 'remove-delegation');
  const window = await screens.approvalWindow(world.session);
  await screens.enabled(window, 'approve');
  await expectAccessible(window, 'undelegating', { width: 380, height: 600 });
  expect(await screens.approve(world.session)).toMatchObject({ changes: [], warnings: [] });
  await expect.poll(code).toBe('0x');

  const hash = await screens.dataOf(world.home, 'activity', 'hash');
  expect(await world.anvil.rpc('eth_getTransactionByHash', hash)).toMatchObject({
    type: '0x4',
    authorizationList: [{ address: ZeroAddress, chainId: '0x7a69' }],
  });
  await expect.poll(() => world.statusOf(hash)).toBe('confirmed');
  const { result } = await world.approved('eth_sendTransaction', PAYMENT);
  expect((await world.mined(result)).status).toBe('0x1');
  await world.home.bringToFront();
  await expect.poll(() => screens.has(world.home, 'delegation')).toBe(false);
});

test('nothing is numbered behind a pending removal, and its speed-up still removes', async () => {
  await delegate();
  await world.anvil.rpc('evm_setAutomine', false);
  await screens.press(world.home, 'remove-delegation');
  await screens.approve(world.session);
  const [slow] = await pooled();
  expect((await world.ask('eth_sendTransaction', PAYMENT)).error.code).toBe(-32002);
  expect(await screens.readFailure(world.session)).toContain('still pending');

  await screens.press(world.home, 'speed-up');
  await screens.approve(world.session);
  const [fast] = await pooled();
  expect([fast.nonce, fast.hash === slow.hash]).toEqual([slow.nonce, false]);
  await world.anvil.rpc('evm_mine');
  expect(await code()).toBe('0x');
});
