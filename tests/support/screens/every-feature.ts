// One wallet's use of every feature, in either browser. It leaves a row in each store that lasts.
import { HDNodeWallet, parseEther } from 'ethers';
import type { Page } from 'puppeteer-core';
import { askAndApprove, resultOf } from '../browser/dapp.ts';
import type { Session } from '../browser/launch.ts';
import { playAll, startPlayground } from '../browser/playground.ts';
import { deploy } from '../contracts/contracts.ts';
import { asCsv, makePayments } from '../inputs/payment-files.ts';
import { ALICE, BOB } from '../nodes/anvil.ts';
import { startMetricsServer } from '../nodes/xdc-metrics.ts';
import { startInflux2 } from '../services/influx.ts';
import { APP_ID, startGateway } from '../services/pay-gateway.ts';
import { startWalletConnect } from '../services/walletconnect.ts';
import { until } from '../system/until.ts';
import { chooseFile, submit, submitForFile } from './account-screens.ts';
import * as screens from './screens.ts';

const { decide, fill, press, shown, PASSWORD } = screens;

/** None of these repeats itself, so that a store which compresses would still show it whole. */
export const SECRETS = {
  secondPhrase: 'ozone drill grab fiber curtain grace pudding thank cruise elder eight picnic',
  key: '0x8f2a55949038a9610f50fb23b5883af3b4ecb3c3bb792cbcefbd1542c692be63',
  filePassword: 'Qv7-keystore-Zj4w',
  lastPassword: 'Xk9-changed-Bm2u',
  influxToken: 'Hy5-influx-Tp8d',
};
export const CONTACT = 'Wq3 Example Freight';
export const PAYMENT_FILE = Buffer.from(asCsv(makePayments('kept', 2)));
const XDC = 'network=eip155:50';
const DOGECOIN = 'bip122:1a91e3dace36e2be3bf030a65679fe82';

/** Gives what the playground showed for each name's buttons, and the row that home then had. */
async function useSite(session: Session, home: Page, { url, nodes }) {
  const page = await session.visit(url);
  const played = await playAll(session, page, home);
  const coin = await deploy(nodes.xdc, 'Coin');
  await coin.send('mint', ALICE, parseEther('10'));
  const approved = (method, params) =>
    resultOf(askAndApprove(session, page, method, params, 'xdc'));
  const image = 'https://logo.example/coin.png';
  await approved('wallet_watchAsset', { type: 'ERC20', options: { address: coin.address, image } });
  await approved('wallet_sendCalls', [{ calls: [coin.call('approve', coin.address, 1)] }]);
  await approved('eth_getEncryptionPublicKey', [ALICE]);
  return played;
}

/** Gives the keys of the pairing and the session, as the dApp has them. */
async function useWalletConnect(wc) {
  const only = (chain, method) => ({ chains: [chain], methods: [method], events: [] });
  const dapp = await wc.connect({
    eip155: only('eip155:50', 'personal_sign'),
    mvx: only('mvx:1', 'mvx_signMessage'),
    bip122: only(DOGECOIN, 'signMessage'),
    neo3: only('neo3:mainnet', 'signMessage'),
  });
  const own = (namespace) => dapp.namespaces()[namespace].accounts[0].split(':')[2];
  const message = 'Hello';
  for (const request of [
    ['eip155:50', 'personal_sign', [message, ALICE]],
    ['mvx:1', 'mvx_signMessage', { address: own('mvx'), message }],
    [DOGECOIN, 'signMessage', { account: own('bip122'), message }],
    ['neo3:mainnet', 'signMessage', { message }],
  ])
    await resultOf(dapp.approved(...request));
  const { keychain } = wc.client.core.crypto;
  return [dapp.topic, wc.client.session.get(dapp.topic).pairingTopic].map((topic) =>
    keychain.get(topic),
  );
}

async function payMerchant(home: Page, gateway) {
  await screens.go(home, '#/settings/pay');
  await submit(home, { 'pay-app-id': APP_ID, 'pay-gateway-url': gateway.url });
  await until('the settings', () => home.evaluate(() => location.hash === '#/settings'));
  await screens.go(home, `#/pay?id=${gateway.create().id}`);
  await press(home, 'submit');
  await shown(home, 'pay-option');
  await press(home, 'submit');
  await press(home, 'approve');
  await until('the payment', async () => {
    return (await screens.dataOf(home, 'pay-status', 'status')) === 'succeeded';
  });
}

async function useScreens(home: Page) {
  await screens.go(home, `#/contacts?${XDC}`);
  await press(home, 'add-contact');
  await submit(home, { 'contact-name': CONTACT, 'contact-address': BOB });
  await shown(home, 'contact');
  await screens.go(home, `#/send?${XDC}`);
  await submit(home, { recipient: BOB, amount: '1' });
  await decide(home, 'approve');
  await shown(home, 'home');
  for (const route of ['receive', 'assets', 'allowances', 'activity', 'qr'])
    await screens.go(home, `#/${route}?${XDC}`);
  await screens.go(home, `#/payments?${XDC}`);
  await chooseFile(home, 'run.csv', PAYMENT_FILE);
  await press(home, 'submit');
  await decide(home, 'approve');
  await until(
    'the payments',
    async () => `${await screens.allDataOf(home, 'payment-row', 'status')}` === 'paid,paid',
  );
}

async function useMetrics(home: Page, ownNode, influx) {
  await screens.go(home, `#/diagnostics?${XDC}`);
  await fill(home, 'metrics-url', `${ownNode.url}/debug/metrics`);
  await press(home, 'metrics-read');
  await press(home, 'metrics-on');
  await press(home, 'influx-v2');
  await submit(home, {
    'influx-url': influx.url,
    'influx-organisation': 'home',
    'influx-bucket': 'wallet',
    'influx-token': SECRETS.influxToken,
  });
  await until('a push', () => influx.writes.length);
}

/** Gives the text of a backup under the last password. */
async function useSecrets(home: Page) {
  const confirmed = { 'current-password': PASSWORD };
  const twice = (password) => ({ password, 'password-again': password });
  for (const secret of [SECRETS.secondPhrase, SECRETS.key]) {
    await screens.go(home, '#/import');
    await submit(home, { secret });
    await shown(home, 'home');
    await screens.go(
      home,
      secret === SECRETS.key ? '#/accounts/key?family=evm' : '#/accounts/phrase',
    );
    await submit(home, confirmed);
    await shown(home, 'revealed');
  }
  await screens.go(home, '#/accounts/keystore?family=evm');
  await submitForFile(home, { ...confirmed, ...twice(SECRETS.filePassword) });
  await screens.go(home, '#/settings/security/password');
  await submit(home, { ...confirmed, ...twice(SECRETS.lastPassword) });
  await shown(home, 'done');
  await screens.go(home, '#/settings/security/backup');
  return submitForFile(home, { 'current-password': SECRETS.lastPassword });
}

/** The seeds and first EVM keys of both phrases, and the imported key. */
export function derivedKeys() {
  const wallets = [screens.PHRASE, SECRETS.secondPhrase].map((it) => HDNodeWallet.fromPhrase(it));
  const keys = wallets.flatMap(({ mnemonic, privateKey }) => [mnemonic.computeSeed(), privateKey]);
  return [...keys, SECRETS.key].map((hex) => hex.slice(2));
}

export async function useEveryFeature(session: Session) {
  const playground = await startPlayground();
  const gateway = await startGateway(playground.nodes.ethereum);
  const ownNode = await startMetricsServer(1);
  const influx = await startInflux2({ org: 'home', bucket: 'wallet', token: SECRETS.influxToken });
  const servers = [playground, gateway, ownNode, influx];
  try {
    const home = await screens.importWallet(session);
    const played = await useSite(session, home, playground);
    const wc = await startWalletConnect({ session, home });
    servers.push(wc);
    const sessionKeys = await useWalletConnect(wc);
    await payMerchant(home, gateway);
    await useScreens(home);
    await useMetrics(home, ownNode, influx);
    return { home, played, sessionKeys, backup: await useSecrets(home) };
  } finally {
    for (const server of servers) await server.close();
  }
}
