// Tokens, NFTs, locked funds, received transfers, history and the badge.
import { readFileSync } from 'node:fs';
import { encodeRlp, hexlify, toUtf8Bytes } from 'ethers';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { multicall3Bytecode } from '../../../node_modules/viem/_esm/constants/contracts.js';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, askAndApprove, connect, startSite } from '../../support/browser/dapp.ts';
import { CONTRACTS, compile, deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL, startAnvil, startFront } from '../../support/nodes/anvil.ts';
import { QUAI_ALICE, startQuaiNode } from '../../support/nodes/quai/node.ts';
import { GOLD } from '../../support/nodes/starcoin/ledger.ts';
import { startStarcoinNode } from '../../support/nodes/starcoin/node.ts';
import * as move from '../../support/nodes/starcoin/sdk.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import {
  approvalWindow,
  byId,
  enabled,
  fill,
  go,
  has,
  press,
  reject,
  shown,
  textOf,
  textsOf,
} from '../../support/screens/screens.ts';
import { listen, listenRpc, rpcError } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const XDC = '?network=eip155:50';
const XDC_MULTICALL = '0x0B1795ccA8E4eC4df02346a082df54D437F8D9aF';
const tokens = {};
const fetched = [];
let wallet, home, anvil, front, site, page, pictures, quai, quaiFront, starcoin, platon;

const texts = (id: string) => expect.poll(() => textsOf(home, id));
const badge = () => expect.poll(() => home.evaluate(() => chrome.action.getBadgeText({})));
const send = async (transaction: object) =>
  (
    await askAndApprove(
      wallet.session,
      page,
      'eth_sendTransaction',
      [{ from: ALICE, ...transaction }],
      'xdc',
    )
  ).result;

async function lookUp(address: string, network = XDC) {
  await go(home, `#/assets/add${network}`);
  await fill(home, 'token-address', address);
  await press(home, 'submit');
}
async function confirmToken() {
  await shown(home, 'found');
  await press(home, 'submit');
  await shown(home, 'add-token');
}
async function openActivity(network = XDC) {
  await go(home, `#/activity${network}`);
  await until('the search', async () => /looked for|cleared/.test(await textOf(home, 'searched')));
  await enabled(home, 'look-newer');
}

beforeAll(async () => {
  [anvil, quai, starcoin, site] = await Promise.all([
    startAnvil(50),
    startQuaiNode(9),
    startStarcoinNode(1),
    startSite(),
  ]);
  front = await startFront(anvil);
  quaiFront = await listenRpc((method, params) => {
    if (method === 'quai_getLockedBalance') return '0x29a2241af62c0000';
    // The stand-in has no hash for what a test sends past it.
    return method === 'quai_getLogs'
      ? quai.anvil('eth_getLogs', ...params)
      : quai.rpc(method, ...params);
  });
  platon = await listenRpc((method, [call]) => {
    if (method !== 'eth_call') return { eth_chainId: '0x335f9', eth_getBalance: '0x0' }[method];
    const isAsked = call.data === encodeRlp([encodeRlp('0x1004'), encodeRlp(ALICE)]);
    const Ret = { balance: '0x4563918244f40000', debt: '0x0', plans: [], Pledge: '0x0' };
    return hexlify(toUtf8Bytes(JSON.stringify(isAsked ? { Code: 0, Ret } : { Code: 304005 })));
  });
  pictures = await listen(({ url, headers }, response) => {
    fetched.push({ url, referer: headers.referer });
    if (url === '/art.png') return response.end(readFileSync('public/icon-128.png'));
    response.end(
      url === '/1'
        ? JSON.stringify({ image: `${pictures.url}/art.png` })
        : Buffer.alloc(6 * 2 ** 20),
    );
  });
  const contracts = { ...CONTRACTS, ...compile('Assets.sol') };
  for (const name of ['Coin', 'OldCoin', 'Nameless', 'Art', 'Gallery', 'Items', 'Refuser'])
    tokens[name] = await deploy(anvil, name, contracts);
  const svg = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')}`;
  await tokens.Coin.send('mint', ALICE, 1234_500000000000000000n);
  await tokens.Coin.send('mint', ALICE, 0);
  await tokens.Coin.send('mint', BOB, 5);
  await tokens.Art.send('mint', ALICE, 7);
  await tokens.Items.send('mint', ALICE, 12, 30);
  await tokens.Gallery.send('mint', ALICE, 1, `${pictures.url}/1`);
  await tokens.Gallery.send('mint', ALICE, 2, `${pictures.url}/huge`);
  await tokens.Gallery.send(
    'mint',
    ALICE,
    3,
    `data:application/json,${JSON.stringify({ image: svg })}`,
  );
  wallet = await startWallet({
    'eip155:50': front.url,
    'eip155:210425': platon.url,
    'quai:9': quaiFront.url,
    'starcoin:1': starcoin.url,
  });
  home = wallet.home;
  page = await wallet.session.visit(site.url);
  await connect(wallet.session, page, 'xdc');
});
afterEach(() => {
  front.intercept = undefined;
});
afterAll(async () => {
  await wallet?.close();
  for (const server of [anvil, front, site, pictures, quai, quaiFront, starcoin, platon])
    server?.close();
});

test('Add Token works out each standard, and asks only for what the chain cannot tell', async () => {
  await lookUp(`  xdc${tokens.Coin.address.slice(2)}\t`);
  await texts('found').toEqual(['SymbolCOINStandardERC-20Decimals18']);
  await expectAccessible(home, 'add-token');
  await confirmToken();
  for (const [name, field, answer] of [
    ['OldCoin'],
    ['Gallery'],
    ['Nameless', 'decimals', '2'],
    ['Art', 'token-id', ' #7 '],
    ['Items', 'token-id', '12'],
  ]) {
    await lookUp(tokens[name].address);
    if (field) {
      await fill(home, field, answer);
      await press(home, 'submit');
    }
    await confirmToken();
  }
  await expect
    .poll(async () => (await textsOf(home, 'token')).sort())
    .toEqual([
      'ART #7ERC-7211',
      'COINERC-201,234.5',
      'NFT #12ERC-115530',
      'OLDERC-200',
      'PIC #1ERC-7211',
      'PIC #2ERC-7211',
      'PIC #3ERC-7211',
      'TokenERC-201,234,567,890,123,456,789,012,345',
    ]);
});

test('what is no token gets its cause at the field, which keeps its text', async () => {
  for (const [address, cause] of [
    ['0x12', 'expected an address'],
    [BOB, 'no contract'],
    [tokens.Refuser.address, 'no ERC-20, ERC-721'],
  ]) {
    await lookUp(address);
    expect(await textOf(home, 'error')).toContain(cause);
    expect(await home.$eval('[aria-invalid="true"]', ({ value }) => value)).toBe(address);
  }
});

test('a picture loads only when asked, and is neither oversized nor markup', async () => {
  await go(home, `#/assets${XDC}`);
  await texts('token').toContain('PIC #1ERC-7211');
  expect(fetched).toEqual([]);
  for (const id of [1, 2, 3])
    await home.$eval(`li:has([href$="%20${id}"]) ${byId('show-picture')}`, (button) =>
      button.click(),
    );
  await shown(home, 'picture');
  await texts('error').toEqual([
    expect.stringContaining('larger than 5 MB'),
    expect.stringContaining('PNG, JPEG'),
  ]);
  expect(fetched).toContainEqual({ url: '/art.png', referer: undefined });
  await expectAccessible(home, 'assets');
});

test("balances come in one call from XDC's own Multicall3, and a held built-in token shows", async () => {
  const code = await anvil.rpc('eth_call', { data: multicall3Bytecode }, 'latest');
  await anvil.rpc('anvil_setCode', XDC_MULTICALL, code);
  const nameless = await anvil.rpc('eth_getCode', tokens.Nameless.address, 'latest');
  await anvil.rpc('anvil_setCode', '0xfA2958CB79b0491CC627c1557F441eF849Ca8eb1', nameless);
  await go(home, '#/settings');
  front.calls.length = 0;
  await go(home, `#/assets${XDC}`);
  await texts('token').toContain('USDCERC-20123,456,789,012,345,678,901.2345');
  const asked = front.calls
    .filter(({ method }) => method === 'eth_call')
    .map(({ params }) => params[0].to);
  expect(new Set(asked)).toEqual(new Set([XDC_MULTICALL]));
});

test('received transfers are found in pages that the node accepts', async () => {
  await anvil.rpc('anvil_mine', 100);
  front.intercept = (method, [filter], pass) => {
    if (method === 'eth_getLogs' && filter.toBlock - filter.fromBlock >= 10)
      throw rpcError(-32005, 'range too large');
    return pass();
  };
  await openActivity();
  expect(await textOf(home, 'searched')).toMatch(/blocks [1-9]\d to 115, back to/);
  expect(await textsOf(home, 'received')).toEqual([]);
  await press(home, 'look-older');
  await texts('searched').toEqual([expect.stringMatching(/^Your tokens .* blocks 0 to 115/)]);
  const amounts = await home.$$eval(`${byId('received')} .figure`, (all) =>
    all.map((one) => one.textContent),
  );
  expect(amounts).toEqual([
    '+1 PIC #3',
    '+1 PIC #2',
    '+1 PIC #1',
    '+30 NFT #12',
    '+1 ART #7',
    '+1,234.5 COIN',
  ]);
});

test('the badge counts requests, and marks a failed send until it is seen', async () => {
  const answer = ask(page, 'personal_sign', ['0x01', ALICE], 'xdc');
  await approvalWindow(wallet.session);
  await badge().toBe('1');
  await wallet.session.killWorker();
  await reject(wallet.session);
  await answer;
  await badge().toBe('');

  await go(home, `#/${XDC}`);
  await anvil.rpc('evm_setAutomine', false);
  await send({ to: CAROL, value: '0x1' });
  await anvil.rpc('anvil_setCode', CAROL, '0x5f5ffd');
  await anvil.rpc('evm_mine');
  await anvil.rpc('anvil_setCode', CAROL, '0x');
  await badge().toBe('!');
  await shown(home, 'failure');
  await expectAccessible(home, 'home');
  await press(home, 'see-failure');
  await badge().toBe('');
  expect(await textOf(home, 'fee-paid')).toMatch(/^Fee 0\.\d+ XDC$/);
});

test('history exports as CSV, and clearing it keeps what is pending', async () => {
  const hash = await send({ to: BOB, value: '0xde0b6b3a7640000' });
  await openActivity();
  await expectAccessible(home, 'activity');
  const csv = await home.evaluate(
    (selector) =>
      new Promise((done) => {
        URL.createObjectURL = (blob) => done(blob.text());
        HTMLAnchorElement.prototype.click = () => {};
        document.querySelector(selector).click();
      }),
    byId('export-csv'),
  );
  expect(csv.trim().split('\r\n')).toHaveLength(9);
  expect(csv).toMatch(
    new RegExp(`"out","pending",.*"xdc${BOB.slice(2)}","1","XDC".*"${site.url}","","${hash}"`),
  );

  await press(home, 'clear-history');
  await press(home, 'confirm');
  await texts('received').toEqual([]);
  await openActivity();
  expect(await has(home, 'received')).toBe(false);
  expect(
    await home.$$eval(byId('activity'), (rows) => rows.map((row) => row.dataset.hash)),
  ).toEqual([hash]);
});

test('on all networks, asked only now, a dead node spoils only its row', async () => {
  expect(platon.calls).toEqual([]);
  await go(home, '#/assets/all');
  await texts('network-holdings').toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^XDC9,999\.\d+ XDC/),
      'Quai10,000 QUAI',
      'Starcoin1,000 STC',
      expect.stringMatching(/^Base.*HTTP 503/),
    ]),
  );
  await expectAccessible(home, 'all-networks');
});

test('locked funds on PlatON and Quai get a row', async () => {
  await go(home, '#/assets?network=eip155:210425');
  await texts('locked').toEqual(['In lock-up plans5 LAT']);
  await go(home, '#/assets?network=quai:9');
  await texts('locked').toEqual(['Locked3 QUAI']);
});

test('a Quai token is added, and its transfers are found', async () => {
  const address = '0x0011111111111111111111111111111111111111';
  await quai.anvil(
    'anvil_setCode',
    address,
    await anvil.rpc('eth_getCode', tokens.Coin.address, 'latest'),
  );
  const { data } = tokens.Coin.call('mint', QUAI_ALICE, 2n * 10n ** 18n);
  await quai.anvil('anvil_impersonateAccount', QUAI_ALICE);
  const hash = await quai.anvil('eth_sendTransaction', { from: QUAI_ALICE, to: address, data });
  await until('a receipt', () => quai.anvil('eth_getTransactionReceipt', hash));
  await lookUp(address, '?network=quai:9');
  await confirmToken();
  await texts('token').toEqual(['TokenERC-202']);
  await openActivity('?network=quai:9');
  await texts('received').toEqual([expect.stringContaining('+2 Token')]);
});

test("a Starcoin token is added by its type, and deposits come from the node's events", async () => {
  const data = move.toHex(
    move.serialized((to) => {
      to.serializeU128(2_500_000_000n);
      move.sdk.encoding.addressToSCS('0x00000000000000000000000000000001').serialize(to);
      to.serializeStr('STC');
      to.serializeStr('STC');
      to.serializeBytes(new Uint8Array());
    }),
  );
  starcoin.head.number = 100;
  starcoin.intercept = (method, [filter], pass) => {
    if (method === 'chain.get_block_by_number') return { header: { timestamp: '1700000000000' } };
    if (method !== 'chain.get_events') return pass();
    const isIn =
      filter.from_block <= 40 && filter.to_block >= 40 && filter.addrs[0] === move.ALICE.address;
    return isIn ? [{ data, block_number: '40', transaction_hash: `0x${'ab'.repeat(32)}` }] : [];
  };
  await lookUp(` ${GOLD} `, '?network=starcoin:1');
  await confirmToken();
  await texts('token').toEqual(['GOLDMove token250']);
  await press(home, 'remove-token');
  await texts('token').toEqual([]);
  await openActivity('?network=starcoin:1');
  await texts('received').toEqual([expect.stringContaining('+2.5 STC')]);
});

test('after a browser restart the badge has lost the waiting request, and kept the failure', async () => {
  await anvil.rpc('anvil_setCode', BOB, '0x5f5ffd');
  await anvil.rpc('evm_mine');
  await badge().toBe('!');
  void ask(page, 'personal_sign', ['0x01', ALICE], 'xdc');
  await badge().toBe('1!');
  await wallet.session.restart();
  home = await wallet.session.open('wallet.html');
  await badge().toBe('!');
});
