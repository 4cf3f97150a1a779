import { parseTransaction, recoverTransactionAddress, verifyMessage, verifyTypedData } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { chainParams } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { HOSTILE_NAMES, outOfView } from '../../support/inputs/hostile-names.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../../support/nodes/anvil.ts';
import * as doge from '../../support/nodes/dogecoin/sdk.ts';
import * as mvx from '../../support/nodes/multiversx/node.ts';
import * as neo from '../../support/nodes/neo/sdk.ts';
import {
  approvalWindow,
  approve,
  byId,
  dataOf,
  decide,
  go,
  has,
  press,
  readApproval,
  reject,
  shown,
  textOf,
  unlock,
  windowClosed,
} from '../../support/screens/screens.ts';
import {
  DAPP,
  pasteLink,
  setRelay,
  startWalletConnect,
} from '../../support/services/walletconnect.ts';
import { until } from '../../support/system/until.ts';

const CHAIN = 'eip155:31337';
const METHODS = [
  'eth_accounts',
  'eth_sendTransaction',
  'eth_signTransaction',
  'personal_sign',
  'eth_sign',
  'eth_signTypedData',
  'eth_signTypedData_v4',
  'wallet_switchEthereumChain',
  'wallet_addEthereumChain',
];
const EVENTS = ['chainChanged', 'accountsChanged'];
const WISH = {
  eip155: {
    chains: [CHAIN, 'eip155:50', 'eip155:210425', 'eip155:999999'],
    methods: [...METHODS, 'eth_mine'],
    events: [...EVENTS, 'message'],
  },
  solana: { chains: ['solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp'], methods: ['x'], events: [] },
};
const HELLO = ['0x68656c6c6f', ALICE];
const SEND = [{ from: ALICE, to: BOB, value: '0xde0b6b3a7640000' }];

const world = useWorld({ kind: 'node' });
let wc;
let dapp;
beforeAll(async () => {
  wc = await startWalletConnect(world);
});
afterAll(() => wc?.close());

const isSigned = ({ result }) =>
  verifyMessage({ address: ALICE, message: 'hello', signature: result });
const sentCount = async () =>
  Number(await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending'));
const alarms = () =>
  world.home.evaluate(async () => (await chrome.alarms.getAll()).map(({ name }) => name));
const hangUp = ({ topic }) =>
  wc.client.disconnect({ topic, reason: { code: 6000, message: 'Done.' } });
const lastRequest = () => wc.relay.mail.findLast(({ tag }) => tag === 1108);

/** Sends what the SDK itself would refuse to, sealed by the SDK, and gives the wallet's reply. */
async function askRaw(topic, method, params) {
  const { crypto, relayer } = wc.client.core;
  const id = Date.now() * 1000;
  const before = wc.relay.mail.length;
  await relayer.publish(topic, await crypto.encode(topic, { id, jsonrpc: '2.0', method, params }));
  return until('the reply', async () => {
    const letters = wc.relay.mail.slice(before).filter((letter) => letter.topic === topic);
    const read = await Promise.all(letters.map(({ message }) => crypto.decode(topic, message)));
    return read.find((payload) => payload.id === id && !payload.method);
  });
}

describe('pairing', () => {
  test('a bad link, a refused id and a dead relay each get their own words', async () => {
    const { uri, approval } = await wc.client.connect({ optionalNamespaces: WISH });
    approval().catch(() => {});
    const v1 = `wc:8a5e5bdc-a0e4-4702-ba63-8f1a5655744f@1?bridge=${world.site.url}/bridge&key=41`;
    const says = async (link, words) => {
      await pasteLink(world.home, link);
      await expect.poll(() => textOf(world.home, 'error')).toMatch(words);
    };
    await says(v1, /version 1.*out of date/);
    await says(uri.slice(0, 100), /cut short/);
    await says(uri.replace(/expiryTimestamp=\d+/, 'expiryTimestamp=1700000000'), /expired/);
    await setRelay(world.home, wc.relay.url, '');
    await says(uri, /needs a project id.*dashboard\.reown\.com/);
    expect(await textOf(world.home, 'needs-project-id')).toContain('dashboard.reown.com');
    await expectAccessible(world.home, 'connect');
    await setRelay(world.home, wc.relay.url, 'unknown');
    await expectAccessible(world.home, 'relay-settings');
    await says(uri, /refused the project id/);
    await setRelay(world.home, world.site.url.replace('http', 'ws'));
    await says(uri, /cannot be reached/);
    await setRelay(world.home, wc.relay.url);
    expect(world.site.requested).not.toContain('/bridge');
    expect(wc.relay.wallets()).toEqual([]);
  });

  test('a proposal that is rejected, or has nothing in common, leaves no socket', async () => {
    const first = await wc.propose(WISH);
    await reject(world.session);
    expect((await first.answer).error.code).toBe(5000);
    await pasteLink(world.home, first.uri);
    await expect.poll(() => textOf(world.home, 'error')).toContain('has been used');

    const second = await wc.propose({ solana: WISH.solana });
    expect((await second.answer).error.code).toBe(5100);
    await expect.poll(() => textOf(world.home, 'error')).toContain('solana:5eykt');
    expect(wc.relay.mail.filter(({ tag }) => tag === 1120)).toHaveLength(2);
    await expect.poll(() => wc.relay.wallets().length).toBe(0);
    await expect.poll(alarms).not.toContain('walletconnect');
  });

  test('the session is the intersection, and its name is shown as a claim', async () => {
    const { answer } = await wc.propose(WISH);
    const window = await approvalWindow(world.session);
    expect(await textOf(window, 'claim')).toMatch(/https:\/\/dapp\.example.*its own claim/);
    const review = await approve(world.session);
    expect(review.asker).toBe('“Test dApp”');
    expect(review.rows['Left out']).toContain('2');
    dapp = wc.sessionOn((await answer).result.topic);
    const chains = WISH.eip155.chains.slice(0, 3);
    expect(dapp.namespaces()).toEqual({
      eip155: {
        chains,
        accounts: chains.map((chain) => `${chain}:${ALICE}`),
        methods: METHODS,
        events: EVENTS,
      },
    });
    await expect.poll(() => dataOf(world.home, 'pairing', 'state')).toBe('connected');
    await go(world.home, '#/');
  });
});

test('one session holds four families, and each signs with its own key', async () => {
  const scope = (chain, method) => ({ chains: [chain], methods: [method], events: [] });
  const { answer } = await wc.propose({
    eip155: scope(CHAIN, 'personal_sign'),
    mvx: scope('mvx:1', 'mvx_signMessage'),
    bip122: scope(doge.MAIN.id, 'signMessage'),
    neo3: scope('neo3:mainnet', 'signMessage'),
  });
  await expectAccessible(await approvalWindow(world.session), 'proposal');
  const { rows } = await approve(world.session);
  expect(rows.Networks).toMatch(/MultiversX.*Dogecoin.*Neo/);
  const all = wc.sessionOn((await answer).result.topic);
  expect(Object.values(all.namespaces()).map(({ accounts }) => accounts)).toEqual([
    [`${CHAIN}:${ALICE}`],
    [`mvx:1:${mvx.ALICE.address}`],
    [`${doge.MAIN.id}:${doge.ALICE.address}`],
    [`neo3:mainnet:${neo.ALICE.address}`],
  ]);
  await expectAccessible(world.home, 'connected');

  const message = 'hello';
  const signed = async (...request) => (await all.approved(...request)).result;
  expect(await isSigned(await all.approved(CHAIN, 'personal_sign', HELLO))).toBe(true);
  const onMvx = await signed('mvx:1', 'mvx_signMessage', { address: mvx.ALICE.address, message });
  expect(await mvx.verifiesMessage(mvx.ALICE.address, message, onMvx.signature)).toBe(true);
  // These two have a method of the same name.
  const onDoge = await signed(doge.MAIN.id, 'signMessage', { message });
  expect(doge.verifyMessage(message, doge.ALICE.address, onDoge.signature)).toBe(true);
  const onNeo = await signed('neo3:mainnet', 'signMessage', { message });
  expect(onNeo.publicKey).toBe(neo.ALICE.publicKey);
  expect(await new neo.NeonSigner().verifyMessage(onNeo)).toBe(true);
  const request = { method: 'personal_sign', params: HELLO };
  const crossed = await askRaw(all.topic, 'wc_sessionRequest', { chainId: 'mvx:1', request });
  expect(crossed.error.code).toBe(5101);

  await go(world.home, '#/sites');
  await shown(world.home, 'session');
  await expectAccessible(world.home, 'sessions');
  await hangUp(all);
  await expect.poll(() => world.home.$$(byId('session'))).toHaveLength(1);
});

test.each(Object.entries(HOSTILE_NAMES))(
  'a %s name and address leave the request in view',
  async (kind, name) => {
    wc.client.metadata = { ...DAPP, name, url: `https://${'w'.repeat(60)}.example/${name}` };
    const hostile = await wc.connect(WISH).finally(() => {
      wc.client.metadata = DAPP;
    });
    const answer = hostile.ask(CHAIN, 'eth_sendTransaction', SEND);
    const window = await approvalWindow(world.session);
    expect((await readApproval(window)).asker).toContain(kind === 'wide' ? '\ufffd' : name[0]);
    await expectAccessible(window, `peer-${kind}`);
    expect(await outOfView(window, [byId('change'), '[data-label="To"]'])).toEqual([]);
    await decide(window, 'reject');
    await answer;
    await hangUp(hostile);
  },
);

describe('requests', () => {
  test('a transaction is mined, and one that is only signed is not', async () => {
    const { result, review } = await dapp.approved(CHAIN, 'eth_sendTransaction', SEND);
    expect(review.changes).toEqual(['1 ETH']);
    expect((await world.mined(result)).status).toBe('0x1');
    const signed = await dapp.approved(CHAIN, 'eth_signTransaction', SEND);
    expect(parseTransaction(signed.result)).toMatchObject({ chainId: 31337, value: 10n ** 18n });
    expect(await recoverTransactionAddress({ serializedTransaction: signed.result })).toBe(ALICE);
    expect(await sentCount()).toBe(1);
  });

  test('messages and typed data are signed on the chain that each request names', async () => {
    const onXdc = await dapp.approved('eip155:50', 'personal_sign', HELLO);
    expect(onXdc.review.rows.Network).toContain('XDC');
    expect(await isSigned(onXdc)).toBe(true);
    expect(await isSigned(await dapp.approved(CHAIN, 'eth_sign', HELLO.toReversed()))).toBe(true);
    const data = {
      domain: { name: 'Test', chainId: 210425 },
      types: { Note: [{ name: 'text', type: 'string' }] },
      primaryType: 'Note',
      message: { text: 'hello' },
    };
    for (const method of ['eth_signTypedData', 'eth_signTypedData_v4']) {
      const params = [ALICE, JSON.stringify(data)];
      const { result: signature } = await dapp.approved('eip155:210425', method, params);
      expect(await verifyTypedData({ ...data, address: ALICE, signature })).toBe(true);
      expect((await dapp.ask(CHAIN, method, params)).error.code).toBe(-32602);
    }
  });

  test('what is outside the session is refused with no prompt', async () => {
    const raw = async (chainId, method, more) => {
      const request = { method, params: HELLO, ...more };
      return (await askRaw(dapp.topic, 'wc_sessionRequest', { chainId, request })).error.code;
    };
    expect(await raw('eip155:1', 'personal_sign')).toBe(5100);
    expect(await raw(CHAIN, 'eth_signTypedData_v3')).toBe(5101);
    expect(await raw(CHAIN, 'constructor')).toBe(5101);
    expect(await raw(CHAIN, 'personal_sign', { expiryTimestamp: 1_700_000_000 })).toBe(8000);
    expect((await dapp.ask(CHAIN, 'personal_sign', [HELLO[0], CAROL])).error.code).toBe(5103);
    const namespaces = { eip155: { ...dapp.namespaces().eip155, chains: ['eip155:1'] } };
    expect((await askRaw(dapp.topic, 'wc_sessionUpdate', { namespaces })).error.code).toBe(3003);
    expect(await world.session.pagesAt('approval.html')).toEqual([]);
  });

  test('a request that expires on screen is withdrawn', async () => {
    const expiryTimestamp = Date.now() / 1000 + 1;
    const request = { method: 'personal_sign', params: HELLO, expiryTimestamp };
    const { error } = await askRaw(dapp.topic, 'wc_sessionRequest', { chainId: CHAIN, request });
    expect(error.message).toContain('expired');
    await windowClosed(world.session);
  });

  test('switching and adding bring the chain into the session, and move no site', async () => {
    const unknown = await dapp.ask(CHAIN, 'wallet_switchEthereumChain', [{ chainId: '0x309' }]);
    expect(unknown.error.code).toBe(4902);
    await dapp.approved(CHAIN, 'wallet_switchEthereumChain', [{ chainId: '0x1' }]);
    const other = await startAnvil(777);
    const added = await dapp.approved(CHAIN, 'wallet_addEthereumChain', [chainParams(other)]);
    expect(added.result).toBeNull();
    expect(dapp.namespaces().eip155.chains.slice(-2)).toEqual(['eip155:1', 'eip155:777']);
    await expect.poll(dapp.events).toEqual([
      { chainId: 'eip155:1', event: { name: 'chainChanged', data: 1 } },
      { chainId: 'eip155:777', event: { name: 'chainChanged', data: 777 } },
    ]);
    other.close();
    expect(await world.request('eth_chainId')).toBe('0x7a69');
  });

  test('a change of accounts reaches the dApp, and either side extends the session', async () => {
    await press(world.home, 'add-account');
    await expect.poll(() => dataOf(world.home, 'address', 'address')).toBe(BOB);
    await go(world.home, '#/sites');
    await press(world.home, 'edit-session');
    await shown(world.home, 'pick-account');
    await expectAccessible(world.home, 'session');
    const extended = new Promise((heard) => wc.client.once('session_extend', heard));
    await press(world.home, 'extend-session');
    await extended;
    await (await world.home.$$(byId('pick-account')))[1].click();
    await press(world.home, 'submit');
    await expect
      .poll(() => dapp.events().at(-1).event)
      .toEqual({ name: 'accountsChanged', data: [BOB, ALICE] });
    expect(dapp.namespaces().eip155.accounts).toContain(`${CHAIN}:${BOB}`);
    await (await wc.client.extend({ topic: dapp.topic })).acknowledged();
    await wc.client.ping({ topic: dapp.topic });
  });
});

describe('faults', () => {
  test('a request delivered again is shown once, before and after its answer', async () => {
    const before = await sentCount();
    const answer = dapp.ask(CHAIN, 'eth_sendTransaction', SEND);
    const window = await approvalWindow(world.session);
    const letter = lastRequest();
    const deliverAgain = async () => {
      const { readBy } = wc.relay.deliver(letter);
      await until('the acknowledgement', () => readBy.size > 0);
    };
    await deliverAgain();
    await decide(window, 'approve');
    await world.mined((await answer).result);
    await deliverAgain();
    await dapp.ask(CHAIN, 'eth_accounts', []);
    await windowClosed(world.session);
    expect(await sentCount()).toBe(before + 1);
  });

  test('a message that does not decrypt is reported, and the session goes on', async () => {
    wc.relay.deliver({ topic: dapp.topic, message: `AA${'A'.repeat(62)}`, tag: 1108 });
    await expect.poll(() => textOf(world.home, 'error')).toContain('could not decrypt');
    expect((await dapp.ask(CHAIN, 'eth_accounts', [])).result).toEqual([BOB, ALICE]);
    await expect.poll(() => has(world.home, 'error')).toBe(false);
  });

  test("a reply that the relay refuses holds up no other session's pairing or request", async () => {
    wc.relay.refusing.add(dapp.topic);
    const held = dapp.ask(CHAIN, 'eth_accounts', []);
    await expect.poll(() => textOf(world.home, 'error')).toContain('relay refused: Too large');
    const { uri, approval } = await wc.client.connect({ optionalNamespaces: WISH });
    // The proposal comes late, as it may from a phone.
    const [proposal] = wc.relay.mail.splice(wc.relay.mail.findLastIndex(({ tag }) => tag === 1100));
    await pasteLink(world.home, uri);
    expect(await dataOf(world.home, 'pairing', 'state')).toBe('waiting');
    wc.relay.deliver(proposal);
    const [{ topic }] = await Promise.all([approval(), approve(world.session)]);
    const other = wc.sessionOn(topic);
    expect((await other.ask(CHAIN, 'eth_accounts', [])).result).toEqual([BOB]);
    wc.relay.refusing.clear();
    await hangUp(other);
    expect((await held).result).toEqual([BOB, ALICE]);
    await go(world.home, '#/sites');
  });

  test('a cut socket reconnects', async () => {
    wc.relay.cutWallets();
    expect(await isSigned(await dapp.approved(CHAIN, 'personal_sign', HELLO))).toBe(true);
  });

  test('a request outlives the worker, and the alarm wakes one that has stopped', async () => {
    const before = await sentCount();
    const answer = dapp.ask(CHAIN, 'eth_sendTransaction', SEND);
    await approvalWindow(world.session);
    await world.session.killWorker();
    await approve(world.session);
    await world.mined((await answer).result);
    expect(await sentCount()).toBe(before + 1);

    await world.session.stopIdleWorker();
    const later = dapp.ask(CHAIN, 'eth_accounts', []);
    // The alarm that is set is brought forward, to spare the test half a minute.
    expect(await alarms()).toContain('walletconnect');
    await world.home.evaluate(() => chrome.alarms.create('walletconnect', { when: Date.now() }));
    expect((await later).result).toEqual([BOB, ALICE]);
  });

  test('a locked wallet asks for the password, and goes on', async () => {
    await go(world.home, '#/');
    await press(world.home, 'lock');
    await shown(world.home, 'password');
    const answer = dapp.ask(CHAIN, 'personal_sign', HELLO);
    await unlock(await approvalWindow(world.session, 'password'));
    await approve(world.session);
    expect(await isSigned(await answer)).toBe(true);
  });

  test('after a browser restart a sent transaction is reported, and a waiting request shown', async () => {
    const before = await sentCount();
    const accepted = Promise.withResolvers();
    world.front.intercept = async (method, _params, pass) => {
      if (method !== 'eth_sendRawTransaction') return pass();
      accepted.resolve(await pass());
      return new Promise(() => {});
    };
    const sent = dapp.ask(CHAIN, 'eth_sendTransaction', SEND);
    const window = await approvalWindow(world.session);
    const waiting = dapp.ask(CHAIN, 'personal_sign', HELLO);
    await shown(window, 'queue');
    await press(window, 'approve');
    const hash = await accepted.promise;
    await world.session.killBrowser();
    world.front.intercept = undefined;

    await world.session.start();
    world.home = await world.session.open('wallet.html#/sites');
    await unlock(world.home);
    expect(await sent).toEqual({ result: hash });
    expect((await approve(world.session)).rows.Message).toBe('hello');
    expect(await isSigned(await waiting)).toBe(true);
    expect(await sentCount()).toBe(before + 1);
  });
});

test('either side ends a session, its requests go, and the last one takes the socket', async () => {
  const second = await wc.connect(WISH);
  second.ask(CHAIN, 'personal_sign', [HELLO[0], BOB]);
  await approvalWindow(world.session);
  await hangUp(second);
  await windowClosed(world.session);

  await go(world.home, '#/sites');
  expect(await dataOf(world.home, 'session', 'topic')).toBe(dapp.topic);
  const deleted = new Promise((heard) => wc.client.once('session_delete', heard));
  await press(world.home, 'end-session');
  expect((await deleted).topic).toBe(dapp.topic);
  await expect.poll(() => wc.relay.wallets().length).toBe(0);
  await expect.poll(alarms).not.toContain('walletconnect');
});
