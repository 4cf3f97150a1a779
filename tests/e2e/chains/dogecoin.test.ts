// Dogecoin in the built extension: its own screens, and a dApp over WalletConnect.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { startDogecoinNode } from '../../support/nodes/dogecoin/node.ts';
import * as sdk from '../../support/nodes/dogecoin/sdk.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';
import { startWalletConnect } from '../../support/services/walletconnect.ts';
import { HANG_UP } from '../../support/system/server.ts';
import vectors from '../../vectors/dogecoin.json';

const { ALICE, BOB, CAROL, DOGE, MAIN, TEST } = sdk;
const { byId, dataOf, fill, has, press, textOf } = screens;
const BITCOIN = 'bip122:000000000019d6689c085ae165831e93';
const account = ALICE.address;
let main, testnet, ledger, wallet, home;

const lastSent = () => ledger.accepted.at(-1);
const statuses = () =>
  home.$$eval(byId('activity'), (rows) => rows.map((row) => row.dataset.status));
const shownAddress = () => dataOf(home, 'address', 'address');

beforeAll(async () => {
  [main, testnet] = await Promise.all([startDogecoinNode(), startDogecoinNode(TEST)]);
  ({ ledger } = main);
  ledger.fund(account, [35 * DOGE]);
  wallet = await startWallet(
    { [MAIN.id]: main.blockcypherUrl, [TEST.id]: testnet.blockbookUrl },
    'node',
  );
  ({ home } = wallet);
});

afterAll(async () => {
  await wallet?.close();
  for (const node of [main, testnet]) node?.close();
});

describe("the wallet's own screens", () => {
  test('a send at a chosen fee goes through BlockCypher, is sped up, and is confirmed', async () => {
    await screens.go(home, `#/?network=${MAIN.id}`);
    await expect.poll(shownAddress).toBe(vectors.accounts[0].address);
    await expect.poll(() => textOf(home, 'balance')).toContain('35');
    await sending.reviewSend(home, { network: MAIN.id, to: BOB.address, amount: '1.23' });
    expect(await sending.chooseSpeed(home, 'fast')).toMatchObject({
      changes: ['1.23 DOGE'],
      rows: { To: BOB.address, 'Network fee': '0.0113 DOGE' },
    });
    await expectAccessible(home, 'doge-send');
    ledger.isMining = false;
    const { hash } = await sending.confirmSend(home, 'pending');
    expect(lastSent()).toMatchObject({ txid: hash, fee: 1_130_000 });
    expect(sdk.outputsOf(lastSent().transaction)[0]).toEqual([BOB.address, 123_000_000]);
    await press(home, 'speed-up');
    const { rows } = await screens.approve(wallet.session);
    await expect.poll(() => lastSent().txid).not.toBe(hash);
    expect(rows['Network fee']).toBe(`${lastSent().fee / DOGE} DOGE`);
    ledger.mine();
    await expect.poll(statuses).toEqual(['confirmed', 'replaced']);
    expect(await textOf(home, 'fee-paid')).toContain(rows['Network fee']);
    expect(await home.$('a[href*="assets/add"]')).toBeNull();
    await expectAccessible(home, 'doge-home');
  });

  test('the node is changed to a Blockbook of the same chain, which lists what was received', async () => {
    await screens.go(home, `#/settings/networks/edit?network=${MAIN.id}`);
    await fill(home, 'network-url-0', testnet.blockbookUrl);
    await press(home, 'submit');
    expect(await textOf(home, 'error')).toContain(`serves chain ${TEST.genesis.slice(0, 32)}`);
    await expectAccessible(home, 'doge-network');
    await fill(home, 'network-url-0', main.blockbookUrl);
    await press(home, 'submit');
    await home.waitForFunction(() => location.hash === '#/settings/networks');
    await screens.go(home, `#/activity?network=${MAIN.id}`);
    await expect
      .poll(() => screens.textsOf(home, 'received'))
      .toEqual([expect.stringContaining('+35 DOGE')]);
    expect(main.calls).toContainEqual(expect.stringContaining('details=txslight'));
    await expectAccessible(home, 'doge-activity');
  });

  test('the test network has addresses of its own, and all of a balance is sent', async () => {
    testnet.ledger.fund(account, [2 * DOGE, 20_000_000 * DOGE]);
    await screens.go(home, `#/receive?network=${TEST.id}`);
    await expect.poll(shownAddress).toBe(ALICE.testAddress);
    await expectAccessible(home, 'doge-receive');
    const review = (network, to) => sending.reviewSend(home, { network, to });
    await expect(review(MAIN.id, BOB.testAddress)).rejects.toThrow('written for Dogecoin Testnet');
    await expect(review(TEST.id, BOB.address)).rejects.toThrow('written for Dogecoin, not');
    expect(await review(TEST.id, BOB.testAddress)).toMatchObject({
      changes: ['20000001.9966 DOGE'],
      rows: { To: BOB.testAddress },
    });
    await expectAccessible(home, 'doge-send-all');
    await sending.confirmSend(home);
    expect(testnet.ledger.balanceOf(ALICE.testAddress)).toBe(0);
    expect(testnet.ledger.balanceOf(BOB.testAddress)).toBe(2_000_000_199_660_000);
  });
});

describe('over WalletConnect', () => {
  const ALIAS = `${MAIN.id}1`;
  const EVENT = 'bip122_addressesChanged';
  const methods = ['getAccountAddresses', 'sendTransfer', 'signPsbt', 'signMessage'];
  const addresses = [{ ...vectors.accounts[0], intention: 'payment' }];
  const signInputs = [{ address: account, index: 0, sighashTypes: [1] }];
  let link, dapp;

  const eventsOn = (chainId) =>
    dapp
      .events()
      .filter((one) => one.chainId === chainId)
      .map(({ event }) => event);

  beforeAll(async () => {
    link = await startWalletConnect(wallet);
    const chains = [MAIN.id, TEST.id, ALIAS, BITCOIN];
    dapp = await link.connect({ bip122: { chains, methods, events: [EVENT] } });
  });
  afterAll(() => link?.close());

  test('a session has each Dogecoin chain in its own spelling, and never Bitcoin', async () => {
    expect(dapp.namespaces().bip122.accounts.toSorted()).toEqual(
      [
        `${MAIN.id}:${account}`,
        `${TEST.id}:${ALICE.testAddress}`,
        `${ALIAS}:${account}`,
      ].toSorted(),
    );
    await expect.poll(() => eventsOn(MAIN.id)).toEqual([{ name: EVENT, data: addresses }]);
    expect(await dapp.ask(ALIAS, 'getAccountAddresses', { account })).toEqual({
      result: addresses,
    });
    const { answer } = await link.propose({ bip122: { chains: [BITCOIN], methods, events: [] } });
    expect((await answer).error.code).toBe(5100);
  });

  test('a message and a PSBT are signed with no node', async () => {
    await screens.go(home, '#/settings');
    // The last send is still being followed, so the node is stopped and not watched.
    main.intercept = () => {
      throw HANG_UP;
    };
    const { message, ...expected } = vectors.messages[1];
    const { result, review } = await dapp.approved(MAIN.id, 'signMessage', { account, message });
    expect(review.rows.Message).toBe(message);
    expect(expected).toMatchObject(result);
    expect(sdk.verifyMessage(message, account, result.signature)).toBe(true);

    const { psbtUnsigned: psbt, psbtSigned } = vectors.transactions[1];
    const both = [...signInputs, { address: account, index: 1 }];
    const answer = dapp.ask(MAIN.id, 'signPsbt', { account, psbt, signInputs: both });
    const page = await screens.approvalWindow(wallet.session);
    await expectAccessible(page, 'doge-psbt');
    const { changes, rows } = await screens.approve(wallet.session);
    expect([changes, rows['Network fee']]).toEqual([['36.005 DOGE'], '0.005 DOGE']);
    expect(Object.keys(rows)).toEqual(expect.arrayContaining(['Output 1', 'Output 3, yours']));
    expect(await answer).toEqual({ result: { psbt: psbtSigned } });
    main.intercept = (_path, pass) => pass();
  });

  test('two transfers in a row share no coin, and each is announced once it is mined', async () => {
    const transfer = {
      account,
      recipientAddress: CAROL.address,
      amount: '500000000',
      memo: '6869',
    };
    const waiting = dapp.ask(MAIN.id, 'sendTransfer', transfer);
    const page = await screens.approvalWindow(wallet.session);
    const { rows } = await screens.readApproval(page);
    expect(rows).toMatchObject({ 'Public memo': 'hi', 'Network fee': '0.00239 DOGE' });
    await expectAccessible(page, 'doge-transfer');
    // The account has one coin, which this takes while the other waits with its check done.
    await sending.reviewSend(home, { network: MAIN.id, to: BOB.address, amount: '2' });
    await sending.confirmSend(home, 'pending');
    await page.bringToFront();
    await screens.decide(page, 'approve');
    expect(await waiting).toEqual({ result: { txid: lastSent().txid } });
    expect(lastSent().fee).toBe(239_000);
    expect(sdk.outputsOf(lastSent().transaction)).toEqual([
      [CAROL.address, 5 * DOGE],
      ['6a026869', 0],
      [account, 2_676_535_000 - ledger.accepted[1].fee],
    ]);
    ledger.mine();
    await expect.poll(() => eventsOn(MAIN.id)).toHaveLength(3);
  });

  test('a PSBT is broadcast, and its stored bytes are sent again if they were lost', async () => {
    const sources = [ledger.fund(account, [10 * DOGE]), ledger.fund(BOB.address, [DOGE])];
    const psbt = sdk.psbtOf(sources, [[CAROL.address, 10.99 * DOGE]]).signInput(1, BOB.signer);
    main.intercept = (path, pass) => (path.includes('sendtx') ? 'lost on the way' : pass());
    const params = { account, psbt: psbt.toBase64(), signInputs, broadcast: true };
    const answer = dapp.ask(MAIN.id, 'signPsbt', params);
    const page = await screens.approvalWindow(wallet.session);
    expect((await screens.readApproval(page)).changes).toEqual(['10 DOGE']);
    expect(await has(page, 'edit-fee')).toBe(false);
    await screens.decide(page, 'approve');
    const { result } = await answer;
    expect(sdk.readPsbt(result.psbt).extractTransaction().getId()).toBe(result.txid);
    expect(ledger.entries.has(result.txid)).toBe(false);
    main.intercept = (_path, pass) => pass();
    await expect.poll(() => lastSent().txid).toBe(result.txid);
    ledger.mine();
  });

  test('what must not be signed is refused with its cause, and no prompt', async () => {
    const source = sdk.madeUp([[account, 10 * DOGE]]);
    const psbt = (value, edit = (_input) => {}) => {
      const { data } = sdk.psbtOf([source], [[BOB.address, value]]);
      data.inputs[0] = { ...data.inputs[0] };
      edit(data.inputs[0]);
      return { account, signInputs, psbt: data.toBase64() };
    };
    const lie = { nonWitnessUtxo: sdk.madeUp([[account, DOGE]]).toBuffer() };
    const transfer = { account, recipient: BOB.address, amount: '100000000' };
    for (const [method, params, code, cause] of [
      [
        'signPsbt',
        psbt(DOGE, (input) => delete input.nonWitnessUtxo),
        -32602,
        'lacks its previous',
      ],
      ['signPsbt', psbt(DOGE, (input) => Object.assign(input, lie)), -32602, 'false previous'],
      [
        'signPsbt',
        psbt(DOGE, (input) => Object.assign(input, { sighashType: 2 })),
        -32602,
        'sighash',
      ],
      ['signPsbt', psbt(99_999), -32602, 'dust'],
      ['sendTransfer', { ...transfer, amount: '99999' }, -32602, 'dust'],
      ['sendTransfer', { ...transfer, changeAddress: CAROL.address }, -32602, 'own address'],
      ['sendTransfer', { ...transfer, account: CAROL.address }, 5103, 'not connected'],
      ['signMessage', { account, message: 'hi', protocol: 'bip322' }, 4200, 'ecdsa only'],
    ]) {
      const { error } = await dapp.ask(MAIN.id, method, params);
      expect(error).toMatchObject({ code, message: expect.stringContaining(cause) });
    }
    expect(await wallet.session.pagesAt('approval.html')).toEqual([]);
  });
});

test("a scan finds a later account and another wallet's change, which can then be spent", async () => {
  const change = sdk.personAt("m/44'/3'/0'/1/7");
  for (const { address } of [change, CAROL]) ledger.fund(address, [7 * DOGE]);
  await screens.go(home, '#/scan');
  await screens.shown(home, 'path');
  await home.$$eval(
    '[data-network]',
    (rows, id) => {
      for (const row of rows.filter(({ dataset }) => dataset.network !== id))
        row.querySelector('input:checked')?.click();
    },
    MAIN.id,
  );
  await press(home, 'submit');
  await expect.poll(() => textOf(home, 'scan-status')).toBe('The scan is finished.');
  const found = await home.$$eval(byId('found'), (rows) => rows.map((row) => row.dataset.address));
  expect(found).toEqual([account, BOB.address, CAROL.address, change.address]);
  await expectAccessible(home, 'doge-scan');
  await press(home, 'submit');
  await expect.poll(() => screens.textsOf(home, 'account-row')).toHaveLength(4);

  await screens.go(home, `#/?network=${MAIN.id}`);
  await screens.shown(home, 'account');
  await fill(home, 'account', await home.$eval(byId('account'), ({ options }) => options[3].value));
  await expect.poll(shownAddress).toBe(change.address);
  ledger.isMining = true;
  await sending.reviewSend(home, { network: MAIN.id, to: account });
  await sending.confirmSend(home);
  expect(ledger.balanceOf(change.address)).toBe(0);
});

test('a watched address shows its balance', async () => {
  const { address } = sdk.personOf(Buffer.alloc(32, 7));
  ledger.fund(address, [42 * DOGE]);
  await screens.go(home, `#/accounts/watch?network=${MAIN.id}`);
  await fill(home, 'watch-address', address);
  await press(home, 'submit');
  await screens.shown(home, 'home');
  await screens.go(home, `#/?network=${MAIN.id}`);
  await expect.poll(shownAddress).toBe(address);
  await expect.poll(() => textOf(home, 'balance')).toContain('42');
});
