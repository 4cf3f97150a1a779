// MultiversX in the built extension: its own screens against the stand-in API, and a dApp's requests.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import * as mvx from '../../support/nodes/multiversx/node.ts';
import { expectAddress, submit } from '../../support/screens/account-screens.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import { confirmSend, reviewSend } from '../../support/screens/sending.ts';
import { DAPP, startWalletConnect } from '../../support/services/walletconnect.ts';

const { ALICE, BOB, CAROL, EGLD, GOLD } = mvx;
const DEVNET = 'mvx:D';
let wallet, home, node;

const texts = (id: string) => expect.poll(() => screens.textsOf(home, id));

beforeAll(async () => {
  [wallet, node] = await Promise.all([startWallet({}, 'node'), mvx.startMultiversxNode('D')]);
  home = wallet.home;
});
afterAll(async () => {
  await wallet?.close();
  node?.close();
});

test("a node's URL is taken only for its own chain, and a token is added by its identifier", async () => {
  await screens.go(home, '#/settings/networks/edit?network=mvx:T');
  await submit(home, { 'network-url-0': node.url });
  expect(await screens.textOf(home, 'error')).toContain('serves chain D, not T');
  await screens.go(home, `#/settings/networks/edit?network=${DEVNET}`);
  await submit(home, { 'network-url-0': node.url });
  await expect.poll(() => home.evaluate(() => location.hash)).toBe('#/settings/networks');

  await screens.go(home, `#/assets/add?network=${DEVNET}`);
  await submit(home, { 'token-address': GOLD });
  await screens.shown(home, 'found');
  await submit(home);
  await screens.shown(home, 'add-token');
  await screens.go(home, `#/?network=${DEVNET}`);
  await expectAddress(home, ALICE.address);
  await texts('token').toEqual(['GOLDESDT250']);
  await expectAccessible(home, 'home');
});

test('a token and then all the coin are sent and confirmed, but not from a guarded account', async () => {
  const send = { network: DEVNET, to: BOB.address };
  node.guarded.add(ALICE.address);
  await expect(reviewSend(home, { ...send, amount: '1' })).rejects.toThrow(
    'This account is guarded',
  );
  node.guarded.clear();

  const shown = await reviewSend(home, { ...send, token: `${DEVNET} ${GOLD} `, amount: '2.5' });
  expect(shown).toMatchObject({
    changes: ['2.5 GOLD'],
    rows: { To: BOB.address, Token: GOLD },
    warnings: [expect.stringContaining('not paid this address before')],
  });
  await expectAccessible(home, 'send-review');
  const { hash } = await confirmSend(home);
  const fee = BigInt(node.transactions.get(hash).fee);
  expect(shown.rows['Network fee']).toBe(`Up to ${Number(fee) / 1e18} EGLD`);

  await expect(reviewSend(home, { ...send, note: 'ESDTTransfer@00' })).rejects.toThrow(
    'as an order',
  );
  await expectAccessible(home, 'mvx-note');
  await screens.go(home, `#/?network=${DEVNET}`);
  expect((await reviewSend(home, { ...send, note: '4711' })).rows.Note).toBe('4711');
  await confirmSend(home);
  expect(node.accounts[ALICE.address].EGLD).toBe(0n);
  expect(node.accounts[BOB.address]).toMatchObject({
    EGLD: 10n * EGLD - fee - 56_000n * 10n ** 9n,
    [GOLD]: 2_500_000n,
  });
});

describe('a dApp', () => {
  const methods = [
    'signTransaction',
    'signTransactions',
    'signMessage',
    'signNativeAuthToken',
    'signLoginToken',
    'cancelAction',
  ].map((name) => `mvx_${name}`);
  const { address } = ALICE;
  const transfer = (tokens, nativeAmount?) =>
    mvx.sdkTransfer(BOB.address, tokens, { chainID: 'D', nativeAmount });
  let walletConnect, dapp;

  beforeAll(async () => {
    walletConnect = await startWalletConnect(wallet);
    dapp = await walletConnect.connect({ mvx: { chains: [DEVNET], methods, events: [] } });
    node.paths.length = 0;
  });
  afterAll(() => walletConnect?.close());

  /** Approves past any danger, once axe-core has seen the window. */
  async function examined(method: string, params, name: string) {
    const answer = dapp.ask(DEVNET, method, params);
    const window = await screens.approvalWindow(wallet.session);
    const review = await screens.readApproval(window);
    await expectAccessible(window, name);
    if (await screens.has(window, 'acknowledge')) await screens.press(window, 'acknowledge');
    await screens.decide(window, 'approve');
    return { ...(await answer), review };
  }

  test('gets a login by each method, and one for another site is a danger', async () => {
    expect(dapp.namespaces().mvx.accounts).toEqual([`${DEVNET}:${address}`]);
    const token = mvx.nativeToken(DAPP.url, 7200);
    const own = await dapp.approved(DEVNET, 'mvx_signNativeAuthToken', { token, address });
    expect(own.review.rows).toMatchObject({ 'Signs in to': DAPP.url, 'Valid for': '2 hours' });
    expect(await mvx.verifiesMessage(address, address + token, own.result.signature)).toBe(true);

    const other = mvx.nativeToken('https://bank.example');
    const { review, result } = await examined(
      'mvx_signLoginToken',
      { token: other, address },
      'login',
    );
    expect(review.warnings).toContainEqual(expect.stringContaining('not the site that asks'));
    expect(await mvx.verifiesMessage(address, address + other, result.signature)).toBe(true);
  });

  test('gets a message signed', async () => {
    const message = 'Hello é✓';
    const { review, result } = await dapp.approved(DEVNET, 'mvx_signMessage', { address, message });
    expect(review.rows.Message).toBe(message);
    expect(await mvx.verifiesMessage(address, message, result.signature)).toBe(true);
  });

  test('gets a guarded multi transfer back with its guardian', async () => {
    const plain = await transfer(
      [
        [GOLD, 0n, 1_250_000n],
        [mvx.ART, 10n, 1n],
      ],
      123_456_789n * EGLD + 1n,
    );
    const transaction = { ...plain, options: 3, guardian: CAROL.address };
    const { review, result } = await examined(
      'mvx_signTransaction',
      { transaction },
      'multi-transfer',
    );
    expect(review.changes).toEqual([
      '123456789.000000000000000001 EGLD',
      '1.25 GOLD',
      '1 ART-4d5e6f-0a',
    ]);
    expect([review.rows.To, result.guardian]).toEqual([BOB.address, CAROL.address]);
    expect(await mvx.verifiesTransaction(transaction, result.signature)).toBe(true);
  });

  test('gets a list signed in order', async () => {
    const transactions = [
      await transfer([], EGLD),
      { ...(await transfer([[GOLD, 0n, 1n]])), nonce: 1 },
    ];
    const { review, result } = await examined('mvx_signTransactions', { transactions }, 'list');
    expect(review.changes).toEqual(['1 EGLD', '0.000001 GOLD']);
    expect(result.signatures).toHaveLength(2);
    for (const [at, { signature }] of result.signatures.entries())
      expect(await mvx.verifiesTransaction(transactions[at], signature)).toBe(true);
  });

  test('is refused another sender or chain, and can cancel its own prompt', async () => {
    const plain = await transfer([], EGLD);
    const ask = (change) =>
      dapp.ask(DEVNET, 'mvx_signTransaction', { transaction: { ...plain, ...change } });
    expect((await ask({ sender: BOB.address })).error.code).toBe(5103);
    expect((await ask({ chainID: '1' })).error.code).toBe(-32602);
    const waiting = ask({});
    await screens.approvalWindow(wallet.session);
    expect(await dapp.ask(DEVNET, 'mvx_cancelAction', { action: 'cancelSignTx' })).toEqual({
      result: null,
    });
    expect((await waiting).error.code).toBe(5000);
    await screens.windowClosed(wallet.session);
    expect(node.paths.filter((path) => path.startsWith('/transaction'))).toEqual([]);
  });
});

test('a watched address shows what it received', async () => {
  await screens.go(home, '#/accounts/watch');
  await submit(home, { 'watch-address': BOB.address.toUpperCase() });
  await screens.shown(home, 'home');
  await screens.go(home, `#/activity?network=${DEVNET}`);
  await texts('received').toEqual([
    expect.stringContaining('+2.5 GOLD'),
    expect.stringContaining('+9.999'),
  ]);
  await texts('searched').toEqual([
    expect.stringMatching(/^The coin and your tokens .* the first block/),
  ]);
  await expectAccessible(home, 'received');
});
