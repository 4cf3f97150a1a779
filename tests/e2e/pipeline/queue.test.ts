// What the queue takes from a site, and what a grant gives it.
import { HDNodeWallet, verifyMessage } from 'ethers';
import { describe, expect, test } from 'vitest';
import { ask, askAndApprove, recordEvents, request } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';

const world = useWorld({ kind: 'node' });
const [alice, bob] = [ALICE.toLowerCase(), BOB.toLowerCase()];
const sign = (text, page = world.page) => ask(page, 'personal_sign', [text, ALICE]);
const openWindow = () => screens.approvalWindow(world.session);

async function queueOf(count) {
  const window = await openWindow();
  await expect
    .poll(() => screens.textsOf(window, 'queue'))
    .toEqual(count > 1 ? [`1 of ${count}`] : []);
  return window;
}

describe('the queue', () => {
  test('a second eth_requestAccounts shares the prompt and the answer', async () => {
    const page = await world.stranger();
    const twin = await world.session.visit(page.url());
    const answers = [ask(page, 'eth_requestAccounts')];
    await openWindow();
    answers.push(ask(page, 'eth_requestAccounts'), ask(twin, 'eth_requestAccounts'));
    await screens.approve(world.session);
    expect(await Promise.all(answers)).toEqual(Array(3).fill({ result: [alice] }));
    await screens.windowClosed(world.session);
  });

  test("a site's 21st waiting request is refused, and other sites go on", async () => {
    const answers = Array.from({ length: 20 }, (_, index) => sign(`${index}`));
    const window = await queueOf(20);
    expect((await sign('one more')).error.code).toBe(-32005);
    answers.push(ask(await world.stranger(), 'eth_requestAccounts'));
    await queueOf(21);
    await screens.decide(window, 'reject-all');
    expect(new Set((await Promise.all(answers)).map(({ error }) => error.code))).toEqual(
      new Set([4001]),
    );
  });

  test('a site that asks again and again can be silenced, and let ask again', async () => {
    const pest = await world.stranger();
    const pester = () => ask(pest, 'eth_requestAccounts');
    for (let round = 0; round < 2; round++) {
      const answer = pester();
      expect(await screens.has(await openWindow(), 'silence')).toBe(false);
      await screens.reject(world.session);
      await answer;
    }
    const third = pester();
    const window = await openWindow();
    const other = sign('another site');
    await queueOf(2);
    await screens.decide(window, 'silence');
    expect((await third).error.code).toBe(4001);
    await screens.approve(world.session);
    expect(await other).toHaveProperty('result');
    await world.session.killWorker();
    expect((await pester()).error).toMatchObject({
      code: 4001,
      message: expect.stringContaining('silenced'),
    });

    const sites = await world.session.open('wallet.html#/sites');
    await screens.press(sites, 'unsilence');
    await expect.poll(() => screens.has(sites, 'silenced')).toBe(false);
    await sites.close();
    const again = pester();
    await screens.approve(world.session);
    expect((await again).result).toEqual([alice]);
  });
});

describe('grants', () => {
  test('belong to one origin and one injected name', async () => {
    const stranger = await world.stranger();
    expect(await request(stranger, 'eth_accounts')).toEqual([]);
    expect((await sign('hello', stranger)).error.code).toBe(4100);
    expect(await request(world.page, 'eth_accounts', [], 'xdc')).toEqual([]);
    expect((await ask(world.page, 'personal_sign', ['hello', ALICE], 'xdc')).error.code).toBe(4100);
  });

  test('the picker chooses the accounts and the network, and moves no other site', async () => {
    await screens.press(world.home, 'add-account');
    const second = HDNodeWallet.fromPhrase(screens.PHRASE, '', "m/44'/60'/0'/0/1").address;
    await expect.poll(() => screens.dataOf(world.home, 'address', 'address')).toBe(second);

    const page = await world.stranger();
    const answer = ask(page, 'wallet_requestPermissions', [{ eth_accounts: {} }]);
    const window = await openWindow();
    await screens.press(window, 'pick-account');
    await screens.fill(window, 'network', 'eip155:8453');
    await screens.decide(window, 'approve');

    const permission = {
      invoker: new URL(page.url()).origin,
      parentCapability: 'eth_accounts',
      caveats: [{ type: 'restrictReturnedAccounts', value: [bob, alice] }],
      date: expect.any(Number),
    };
    expect(await answer).toEqual({ result: [permission] });
    expect(await request(page, 'wallet_getPermissions')).toEqual([permission]);
    expect(await request(page, 'eth_chainId')).toBe('0x2105');
    expect([await world.request('eth_chainId'), await world.request('eth_accounts')]).toEqual([
      '0x7a69',
      [alice],
    ]);
    const { result } = await askAndApprove(world.session, page, 'personal_sign', ['hello', BOB]);
    expect(verifyMessage('hello', result)).toBe(BOB);

    const events = await recordEvents(page, ['accountsChanged']);
    await screens.fill(
      world.home,
      'account',
      await world.home.$eval('[data-testid="account"] option', ({ value }) => value),
    );
    await expect.poll(events).toEqual([['accountsChanged', [alice, bob]]]);
  });

  test('a site can revoke its own, and what it had waiting is withdrawn', async () => {
    const page = await world.newSite();
    const waiting = sign('too late', page);
    await openWindow();
    expect((await ask(page, 'wallet_revokePermissions', [{ snap_dialog: {} }])).error.code).toBe(
      -32602,
    );
    expect(await request(page, 'wallet_revokePermissions', [{ eth_accounts: {} }])).toBeNull();
    expect([
      await request(page, 'eth_accounts'),
      await request(page, 'wallet_getPermissions'),
    ]).toEqual([[], []]);
    expect((await waiting).error.code).toBe(4100);
    await screens.windowClosed(world.session);
  });
});
