// Firefox has a background page in the worker's place, and its own rules for sockets and windows.
import { verifyMessage } from 'ethers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scanFile } from '../support/inputs/qr-codes.ts';
import { ALICE } from '../support/nodes/anvil.ts';
import { submit } from '../support/screens/account-screens.ts';
import { startWallet } from '../support/screens/own-wallet.ts';
import { approve, dataOf, go, press, shown } from '../support/screens/screens.ts';
import { APP_ID, startGateway } from '../support/services/pay-gateway.ts';
import { startWalletConnect } from '../support/services/walletconnect.ts';
import { until } from '../support/system/until.ts';

let wallet, wc, gateway;
beforeAll(async () => {
  [wallet, gateway] = await Promise.all([startWallet({}, 'firefox'), startGateway()]);
  wc = await startWalletConnect(wallet);
});
afterAll(async () => {
  await wc?.close();
  await wallet?.close();
  gateway?.close();
});

test('a scanned link pairs, a message is signed after a cut socket, and the end takes the socket', async () => {
  const { session, home } = wallet;
  const eip155 = { chains: ['eip155:1'], methods: ['personal_sign'], events: [] };
  const { uri, approval } = await wc.client.connect({ optionalNamespaces: { eip155 } });
  await go(home, '#/qr');
  await scanFile(home, uri);
  await shown(home, 'uri');
  await press(home, 'submit');
  const [{ topic }] = await Promise.all([approval(), approve(session)]);

  wc.relay.cutWallets();
  const hello = ['0x68656c6c6f', ALICE];
  const { result } = await wc.sessionOn(topic).approved('eip155:1', 'personal_sign', hello);
  expect(verifyMessage('hello', result)).toBe(ALICE);

  await go(home, '#/sites');
  await press(home, 'end-session');
  await expect.poll(() => wc.client.session.keys).toEqual([]);
  await expect.poll(() => wc.relay.wallets().length).toBe(0);
});

test("a merchant's link is paid by way of the gateway's form", async () => {
  const { home } = wallet;
  const formUrl = `${gateway.url}/form`;
  const payment = gateway.create({ option: { collectData: { fields: [], url: formUrl } } });
  await go(home, '#/settings/pay');
  await submit(home, { 'pay-app-id': APP_ID, 'pay-gateway-url': gateway.url });
  await expect.poll(() => home.evaluate(() => location.hash)).toBe('#/settings');
  await go(home, '#/connect');
  await submit(home, { uri: payment.link });
  for (const step of ['pick-account', 'pay-option']) {
    await shown(home, step);
    await press(home, 'submit');
  }
  await press(home, 'open-form');
  await until('the form to be fetched', () => gateway.formsServed());
  // In Firefox the form's report does not reach an extension's page.
  await press(home, 'form-done');
  await press(home, 'approve');
  expect(await dataOf(home, 'pay-status', 'status')).toBe('succeeded');
  expect(payment.accepted).toHaveLength(1);
});
