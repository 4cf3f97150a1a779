// Walks through the wallet's screens, for the accessibility test and for the docs' pictures.
import type { Page } from 'puppeteer-core';
import { ask, chainParams, startSite } from '../browser/dapp.ts';
import { launch } from '../browser/launch.ts';
import { deploy } from '../contracts/contracts.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../nodes/anvil.ts';
import { startWalletConnect } from '../services/walletconnect.ts';
import { until } from '../system/until.ts';
import * as screens from './screens.ts';

type Look = (name: string, page: Page) => Promise<unknown>;

const POPUP = { width: 360, height: 600 };
const TAB = { width: 720, height: 760 };

const MAIL = {
  domain: { name: 'Postbox', version: '1', chainId: 31337, verifyingContract: CAROL },
  types: {
    Mail: [
      { name: 'to', type: 'Person' },
      { name: 'contents', type: 'string' },
    ],
    Person: [
      { name: 'name', type: 'string' },
      { name: 'wallet', type: 'address' },
    ],
  },
  primaryType: 'Mail',
  message: { to: { name: 'Second account', wallet: BOB }, contents: 'See you at noon' },
};

async function setUp(session, look: Look) {
  const page = await screens.setUpTab(session);
  await page.setViewport(TAB);
  const lookAt = async (id, name) => {
    await screens.shown(page, id);
    await look(name, page);
  };
  await lookAt('start-create', 'welcome');
  await screens.press(page, 'start-create');
  await lookAt('new-phrase', 'new-phrase');
  await screens.press(page, 'submit');
  await screens.press(page, 'submit');
  await lookAt('error', 'check-phrase');
  await page.reload();
  await screens.press(page, 'start-import');
  await screens.fill(page, 'phrase', screens.PHRASE);
  await screens.fill(page, 'password', screens.PASSWORD);
  await lookAt('phrase', 'import-phrase');
  await screens.choosePassword(page);
  await screens.shown(page, 'home');
  const popup = await session.open('popup.html');
  await popup.setViewport(POPUP);
  await page.close();
  return popup;
}

async function approvals(session, site, anvil, look: Look) {
  const page = await session.visit(`http://shop.test:${site.port}`);
  const coin = await deploy(anvil, 'Coin');
  await coin.send('mint', ALICE, 1250n * 10n ** 18n);
  const payment = { to: BOB, value: '0x14d1120d7b160000' };
  const requests = {
    'add-network': [
      'wallet_addEthereumChain',
      [{ ...chainParams(anvil), chainName: 'Playground' }],
    ],
    connect: ['eth_requestAccounts'],
    message: [
      'personal_sign',
      ['Welcome to the shop.\n\nSign this to show that the account is yours.', ALICE],
    ],
    'typed-data': ['eth_signTypedData_v4', [ALICE, MAIL]],
    'watch-token': ['wallet_watchAsset', { type: 'ERC20', options: { address: coin.address } }],
    'encryption-key': ['eth_getEncryptionPublicKey', [ALICE]],
    batch: ['wallet_sendCalls', [{ id: 'tour', calls: [coin.call('mint', ALICE, 0), payment] }]],
    transaction: ['eth_sendTransaction', [{ from: ALICE, ...payment }]],
    'switch-network': [
      'wallet_addEthereumChain',
      [chainParams({ chainId: 31337, url: 'https://node.example' })],
    ],
  };
  for (const [name, [method, params]] of Object.entries(requests)) {
    const answer = ask(page, method, params);
    const window = await screens.approvalWindow(session);
    await window.setViewport(POPUP);
    await screens.enabled(window, 'approve');
    await look(name, window);
    await screens.decide(window, 'approve');
    await answer;
  }
}

async function walletConnect(session, wallet: Page, look: Look) {
  const wc = await startWalletConnect({ session, home: wallet });
  try {
    const eip155 = {
      chains: ['eip155:31337', 'eip155:50'],
      methods: ['personal_sign'],
      events: [],
    };
    const { answer } = await wc.propose({ eip155 });
    const window = await screens.approvalWindow(session);
    await window.setViewport(POPUP);
    await screens.enabled(window, 'approve');
    await look('proposal', window);
    await look('connect-page', wallet);
    await screens.decide(window, 'approve');
    await answer;
    await screens.go(wallet, '#/sites');
    await screens.shown(wallet, 'session');
    await look('sites-page', wallet);
    await screens.press(wallet, 'edit-session');
    await screens.shown(wallet, 'pick-account');
    await look('session-page', wallet);
  } finally {
    await wc.close();
  }
}

const PAGES = {
  receive: '/receive',
  assets: '/assets',
  'add-token': '/assets/add',
  activity: '/activity',
  batch: '/batch?id=',
  accounts: '/accounts',
  import: '/import',
  watch: '/accounts/watch',
  contacts: '/contacts',
  walletconnect: '/settings/walletconnect',
  settings: '/settings',
  networks: '/settings/networks',
  'add-network-form': '/settings/networks/add',
  security: '/settings/security',
  send: '/send',
};

async function walletPages(wallet: Page, batchId: string, look: Look) {
  const title = () => wallet.evaluate(() => document.querySelector('h1')?.textContent);
  for (const [name, route] of Object.entries(PAGES)) {
    const before = await title();
    await wallet.evaluate(
      (hash) => location.assign(hash),
      `#${route}${name === 'batch' ? encodeURIComponent(batchId) : ''}`,
    );
    await until(name, async () => ![before, undefined].includes(await title()));
    await until('its lists', () =>
      wallet.evaluate(() => !document.body.textContent.includes('Loading')),
    );
    await look(`${name}-page`, wallet);
  }
  await screens.fill(wallet, 'recipient', BOB);
  await screens.fill(wallet, 'amount', '12.5');
  await screens.press(wallet, 'submit');
  await screens.enabled(wallet, 'approve');
  await look('review', wallet);
  await screens.decide(wallet, 'approve');
  await screens.shown(wallet, 'home');
}

export async function tour(look: Look) {
  const [anvil, site, session] = await Promise.all([startAnvil(), startSite(), launch()]);
  try {
    const wallet = await setUp(session, look);
    await approvals(session, site, anvil, look);
    const isSettled = () => wallet.$$eval('[data-status="confirmed"]', (rows) => rows.length === 3);
    await until('the transactions', isSettled);
    await look('home', wallet);
    await walletConnect(session, wallet, look);
    await walletPages(wallet, `ethereum http://shop.test:${site.port} tour`, look);
    await screens.press(wallet, 'lock');
    await screens.shown(wallet, 'password');
    await look('unlock', wallet);
  } finally {
    await session.close();
    site.close();
    anvil.close();
  }
}
