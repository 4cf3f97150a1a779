// The send screen and the fee editor, on anvil as chain 1.
import { formatEther, getAddress, Interface, id, namehash, parseEther, parseUnits } from 'ethers';
import { beforeAll, describe, expect, test } from 'vitest';
import { useNode } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { compile, deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';
import { rpcError } from '../../support/system/server.ts';

const world = useWorld({ kind: 'node', chainId: 1 });
const CONTRACTS = compile('Sending.sol');
const REGISTRY = '0x00000000000C2E074eC69A0dFb2997BA6C7d2e1e';
const network = 'eip155:1';
const gwei = (text: string) => parseUnits(text, 'gwei');
const tokens = {};

const review = (send) => sending.reviewSend(world.home, { network, to: BOB, ...send });
const confirm = (status?: string) => sending.confirmSend(world.home, status);
const sent = (hash: string) => world.anvil.rpc('eth_getTransactionByHash', hash);
const tokenId = (name: string, item = '') =>
  `${network} ${getAddress(tokens[name].address)} ${item}`;
const typedIn = (name: string) => world.home.$eval(screens.byId(name), (field) => field.value);
const storedApprovals = () =>
  world.home.evaluate(async () => {
    const done = (request) =>
      new Promise((give) => (request.onsuccess = () => give(request.result)));
    const db = await done(indexedDB.open('valise'));
    return done(db.transaction('approvals').objectStore('approvals').getAll())
      .then((all) => all.map(({ id, revision }) => ({ id, revision })))
      .finally(() => db.close());
  });

async function placeAt(anvil, name: string, address: string) {
  const { address: built } = await deploy(anvil, name, CONTRACTS);
  await anvil.rpc('anvil_setCode', address, await anvil.rpc('eth_getCode', built, 'latest'));
}

beforeAll(async () => {
  for (const name of ['Coin', 'Art', 'Items']) tokens[name] = await deploy(world.anvil, name);
  await tokens.Coin.send('mint', ALICE, parseEther('100'));
  await tokens.Art.send('mint', ALICE, 7);
  await tokens.Items.send('mint', ALICE, 12, 30);
  for (const [type, name, item] of [
    ['ERC20', 'Coin'],
    ['ERC721', 'Art', '7'],
    ['ERC1155', 'Items', '12'],
  ])
    await world.approved('wallet_watchAsset', {
      type,
      options: { address: tokens[name].address, tokenId: item },
    });
  await screens.windowClosed(world.session);
});

describe('the form', () => {
  test('0,5 to a padded address is reviewed in the page, and outlives the worker', async () => {
    const shown = await review({ to: `  ${BOB.toLowerCase()} `, amount: '0,5' });
    expect(shown).toMatchObject({
      changes: ['0.5 ETH'],
      rows: { To: BOB },
      warnings: [expect.stringContaining('not paid this address')],
    });
    expect(await world.session.pagesAt('approval.html')).toEqual([]);
    await world.session.killWorker();
    const transaction = await sent((await confirm()).hash);
    expect([getAddress(transaction.to), BigInt(transaction.value)]).toEqual([
      BOB,
      parseEther('0.5'),
    ]);
  });

  test.each([
    [BOB, '1,000', 'amount', 'mean 1000 or 1?'],
    [BOB, `0.${'1'.repeat(19)}`, 'amount', 'at most 18 decimals'],
    [BOB, '99999', 'amount', 'holds only'],
    [BOB.replace('C5', 'c5'), '1', 'recipient', 'wrong checksum'],
    [BOB.replace('0x', 'xdc'), '1', 'recipient', 'written for XDC'],
    [`0x${'ab'.repeat(16)}`, '1', 'recipient', 'written for Starcoin'],
    ['vit\u0430lik.eth', '1', 'recipient', 'mixes letters that can pose as others'],
  ])('%s and %s get a message at the %s', async (to, amount, field, cause) => {
    await sending.submitSend(world.home, { network, to, amount });
    expect(await sending.fieldError(world.home)).toEqual({
      field,
      text: expect.stringContaining(cause),
    });
    expect([await typedIn('recipient'), await typedIn('amount')]).toEqual([to, amount]);
  });

  test("the node's refusal comes back to the form, which keeps what was typed", async () => {
    world.front.intercept = (method, _params, pass) => {
      if (method === 'eth_sendRawTransaction') throw rpcError(-32000, 'txpool is full');
      return pass();
    };
    await review({ amount: '1,5' });
    await screens.press(world.home, 'approve');
    await screens.shown(world.home, 'recipient');
    expect(await screens.textOf(world.home, 'failure')).toContain('txpool is full');
    expect([await typedIn('recipient'), await typedIn('amount')]).toEqual([BOB, '1,5']);
  });
});

describe('the review', () => {
  test('it stays out of the approval window, and that window neither waits for it nor ends it', async () => {
    await review({ amount: '2' });
    for (const end of [(window) => window.close(), (window) => screens.decide(window, 'reject')]) {
      const answer = world.ask('personal_sign', ['hello', ALICE]);
      const window = await screens.approvalWindow(world.session);
      expect(await screens.textOf(window, 'asker')).toBe(world.site.url);
      expect(await screens.has(window, 'queue')).toBe(false);
      await end(window);
      expect((await answer).error.code).toBe(4001);
      await screens.windowClosed(world.session);
    }
    expect(BigInt((await sent((await confirm()).hash)).value)).toBe(parseEther('2'));
  });

  test('it goes with its tab, and when the page turns to another screen', async () => {
    const tab = await world.session.open('wallet.html');
    await sending.reviewSend(tab, { network, to: BOB, amount: '1' });
    expect(await storedApprovals()).toHaveLength(1);
    await tab.close();
    await expect.poll(storedApprovals).toEqual([]);
    await review({ amount: '1' });
    await world.session.stopIdleWorker();
    await screens.go(world.home, '#/');
    await expect.poll(storedApprovals).toEqual([]);
  });

  test('one whose tab closes while the worker is stopped goes at the alarm', async () => {
    await screens.go(world.home, '#/contacts');
    await world.home.evaluate(() => chrome.alarms.clear('review'));
    const tab = await world.session.open('wallet.html');
    await sending.reviewSend(tab, { network, to: BOB, amount: '1' });
    await world.session.stopIdleWorker();
    await tab.close();
    expect(await world.home.evaluate(() => chrome.alarms.get('review'))).toMatchObject({
      name: 'review',
    });
    await world.home.evaluate(() => chrome.alarms.create('review', { when: Date.now() }));
    await expect.poll(storedApprovals).toEqual([]);
  });

  test('the worker refuses an unacknowledged danger, and the revision before a fee change', async () => {
    const shown = await review({ to: `0x${'0'.repeat(40)}`, amount: '1' });
    expect(shown.warnings).toEqual([expect.stringContaining('zero address')]);
    const [before] = await storedApprovals();
    const approve = (decision) =>
      world.home.evaluate(
        (input) => chrome.runtime.sendMessage(JSON.stringify({ name: 'approve', input })),
        { ...before, decision },
      );
    expect(await approve({})).toContain('Acknowledge the danger');
    await sending.openFees(world.home);
    await screens.press(world.home, 'fee-fast');
    await expect.poll(storedApprovals).toEqual([{ ...before, revision: before.revision + 1 }]);
    expect(await approve({ acknowledged: true })).toContain('has changed');
    await screens.press(world.home, 'reject');
    await screens.shown(world.home, 'recipient');
    expect(await screens.has(world.home, 'error')).toBe(false);
  });
});

describe('tokens', () => {
  test.each([
    ['Coin', '', '12.5', '12.5 COIN', ['balanceOf', BOB], parseEther('12.5')],
    ['Art', '7', undefined, '1 ART #7', ['ownerOf', 7], BOB],
    ['Items', '12', '4', '4 NFT #12', ['balanceOf', BOB, 12], 4n],
  ])('%s shows its true recipient and amount', async (name, item, amount, change, read, after) => {
    const shown = await review({ token: tokenId(name, item), amount });
    expect(shown).toMatchObject({ changes: [change], rows: { To: BOB }, warnings: [] });
    const { text } = await confirm();
    expect(text).toContain(change);
    expect(text).toContain(BOB.slice(-6));
    expect(await tokens[name].read(...read)).toBe(after);
  });

  test('its own contract is a danger', async () => {
    const shown = await review({ token: tokenId('Coin'), to: tokens.Coin.address, amount: '1' });
    expect(shown.warnings).toEqual([expect.stringContaining('own contract')]);
    expect(await screens.dataOf(world.home, 'warning', 'level')).toBe('danger');
  });

  test('a token that the wallet lacks never falls back to the coin', async () => {
    await sending.submitSend(world.home, { network, to: BOB, amount: '1', token: 'none' });
    expect(await screens.textOf(world.home, 'error')).toContain('not in the wallet');
  });
});

test('an ENS name is resolved on the chain, and no gateway is asked', async () => {
  await placeAt(world.anvil, 'Registry', REGISTRY);
  const registry = async (method: string, ...args: unknown[]) => {
    const data = new Interface(CONTRACTS.Registry.abi).encodeFunctionData(method, args);
    await world.mined(
      await world.anvil.rpc('eth_sendTransaction', { from: CAROL, to: REGISTRY, data }),
    );
  };
  const resolver = await deploy(world.anvil, 'Resolver', CONTRACTS);
  const gateway = await deploy(world.anvil, 'GatewayResolver', CONTRACTS);
  const wildcard = await deploy(world.anvil, 'WildcardResolver', CONTRACTS);
  await gateway.send('addUrl', `${world.site.url}/gateway`);
  await registry('claimRoot');
  await registry('setSubnodeOwner', `0x${'00'.repeat(32)}`, id('eth'), CAROL);
  for (const [label, { address }] of Object.entries({
    bob: resolver,
    far: gateway,
    '❤café': wildcard,
  })) {
    await registry('setSubnodeOwner', namehash('eth'), id(label), CAROL);
    await registry('setResolver', namehash(`${label}.eth`), address);
  }
  await resolver.send('setAddr', namehash('bob.eth'), BOB);

  expect((await review({ to: ' Bob.ETH', amount: '1' })).rows).toMatchObject({
    'ENS name': 'bob.eth',
    To: BOB,
  });
  expect(getAddress((await sent((await confirm()).hash)).to)).toBe(BOB);
  await wildcard.send('set', namehash('pay.🚀.❤café.eth'), BOB);
  expect(await review({ to: 'Pay.🚀.❤️CAFE\u0301.eth', amount: '1' })).toMatchObject({
    rows: { 'ENS name': 'pay.🚀.❤café.eth', To: BOB },
    warnings: [expect.stringContaining('beyond a to z')],
  });
  // A resolver that takes no wildcards is not asked for a subname, even one that it knows.
  await registry('setSubnodeOwner', namehash('bob.eth'), id('sub'), CAROL);
  await resolver.send('setAddr', namehash('sub.bob.eth'), BOB);
  for (const to of ['nobody.eth', 'sub.bob.eth', 'other.❤café.eth'])
    await expect(review({ to, amount: '1' })).rejects.toThrow(`no address for ${to}`);
  await expect(review({ to: 'far.eth', amount: '1' })).rejects.toThrow('kept on a server');
  await expect(review({ to: 'b\u043eb.eth', amount: '1' })).rejects.toThrow('does not allow');
  await expect(
    review({ to: '0x5aaEB6053f3e94c9b9a09f33669435E7ef1bEAeD', amount: '1' }),
  ).rejects.toThrow('written for Rootstock');
  expect(world.site.requested).not.toContain('/gateway');
});

describe('fees', () => {
  test("a site's fee is changed in the approval window, and bad figures stay at their field", async () => {
    const answer = world.request('eth_sendTransaction', [{ from: ALICE, to: BOB, value: '0x1' }]);
    const window = await screens.approvalWindow(world.session);
    for (const [fields, field, cause] of [
      [{ feeCap: '5', tip: '6' }, 'fee-tip', 'tip is above the fee cap'],
      [{ feeCap: '0.0000000001' }, 'fee-feeCap', 'at most 9 decimals'],
      [{ feeCap: '7,5', gas: '20000' }, 'fee-gas', 'at least 21000'],
    ]) {
      await sending.typeFee(window, fields);
      await expect
        .poll(() => sending.fieldError(window))
        .toEqual({ field, text: expect.stringContaining(cause) });
      expect(await window.$eval(screens.byId('approve'), (button) => button.disabled)).toBe(true);
    }
    await sending.typeFee(window, { gas: '30000' });
    await screens.decide(window, 'approve');
    const { maxFeePerGas, maxPriorityFeePerGas, gas } = await sent(await answer);
    expect([maxFeePerGas, maxPriorityFeePerGas, gas].map(BigInt)).toEqual([
      gwei('7.5'),
      gwei('6'),
      30_000n,
    ]);
  });

  test('a speed-up still names its token, and must outbid what it replaces', async () => {
    await world.anvil.rpc('evm_setAutomine', false);
    await review({ token: tokenId('Coin'), amount: '3' });
    await sending.typeFee(world.home, { feeCap: '8', tip: '4' });
    await confirm('pending');
    await expect(review({})).rejects.toThrow('is pending');
    await screens.go(world.home, '#/');
    await screens.press(world.home, 'speed-up');
    const window = await screens.approvalWindow(world.session);
    expect((await screens.readApproval(window)).changes).toEqual(['3 COIN']);
    await sending.typeFee(window, { feeCap: '20', tip: '4.1' });
    expect(await sending.fieldError(window)).toEqual({
      field: 'fee-tip',
      text: expect.stringContaining('must outbid'),
    });
    await sending.chooseSpeed(window, 'fast');
    await screens.decide(window, 'approve');
    await world.anvil.rpc('evm_mine');
    await world.anvil.rpc('evm_setAutomine', true);
    expect(await tokens.Coin.read('balanceOf', BOB)).toBe(parseEther('15.5'));
  });

  test.for([
    ['Base', 8453],
    ['an added OP-stack network', 7777777],
  ])(
    'send-all on %s follows the fee, and leaves room for the data fee',
    async ([, chainId], { onTestFinished }) => {
      const base = await startAnvil(chainId);
      onTestFinished(() => void base.close());
      await placeAt(base, 'DataFeeOracle', '0x420000000000000000000000000000000000000F');
      await useNode(world.session, await world.stranger(), base);
      const normal = await review({ network: `eip155:${chainId}` });
      const fast = await sending.chooseSpeed(world.home, 'fast');
      expect(fast.changes).not.toEqual(normal.changes);
      const { hash } = await confirm();
      const { value, gas, maxFeePerGas } = await base.rpc('eth_getTransactionByHash', hash);
      expect(fast.changes).toEqual([`${formatEther(value)} ETH`]);
      const room = parseEther('10000') - BigInt(value) - BigInt(gas) * BigInt(maxFeePerGas);
      const bytes = BigInt((await base.rpc('eth_getRawTransactionByHash', hash)).length / 2 - 1);
      // The real oracle is given the unsigned bytes, and adds the 68 of a signature by itself.
      const dataFee = (bytes - 67n) * 10n ** 12n;
      expect(room).toBeGreaterThan(dataFee);
      expect(room).toBeLessThanOrEqual(2n * dataFee);
    },
  );

  test('send-all with no data fee keeps back the fee cap and no more', async () => {
    const held = BigInt(await world.anvil.rpc('eth_getBalance', ALICE, 'latest'));
    const { changes } = await review({});
    const { value, gas, maxFeePerGas } = await sent((await confirm()).hash);
    expect(changes).toEqual([`${formatEther(value)} ETH`]);
    expect(BigInt(value) + BigInt(gas) * BigInt(maxFeePerGas)).toBe(held);
  });
});
