// window.pelagus in a page, by hand and through Quai's own SDK, against the stand-in node.
import { Interface, QuaiTransaction, verifyMessage } from 'quais';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import * as dapp from '../../support/browser/dapp.ts';
import { launch } from '../../support/browser/launch.ts';
import { compileToken } from '../../support/nodes/quai/contracts.ts';
import { QUAI_ALICE, QUAI_BOB, startQuaiNode } from '../../support/nodes/quai/node.ts';
import { bundleQuais } from '../../support/nodes/quai/sdk.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';
import vectors from '../../vectors/quai.json';

const TOKEN = compileToken();
const LOWER_CASE = QUAI_ALICE.toLowerCase();
/** Pelagus's documentation signs with this account, which is not ours. */
const STRANGER = '0x00735E9B2c731Fd3eCC8129a3653ACb99dF969cC';
let session, node, site, page, popup, token;

const ask = (method, params) => dapp.ask(page, method, params, 'pelagus');
const request = (method, params) => dapp.request(page, method, params, 'pelagus');
const approved = (method, params) => dapp.askAndApprove(session, page, method, params, 'pelagus');
const lastSent = () => node.calls.findLast(({ method }) => method === 'quai_sendRawTransaction');

/** Runs a function in the page, and approves the one request that it makes. */
async function withApproval(run, ...args) {
  const [result, review] = await Promise.all([
    page.evaluate(run, ...args),
    screens.approve(session),
  ]);
  return { result, review };
}

beforeAll(async () => {
  [node, site, session] = await Promise.all([
    startQuaiNode(9),
    dapp.startSite({ '/quais.js': await bundleQuais() }),
    launch({ kind: 'node' }),
  ]);
  await openPrepared(session);
  page = await session.visit(site.url);
  await dapp.useNode(session, page, node, 'pelagus');
  await page.addScriptTag({ url: '/quais.js' });
});
afterEach(async ({ task }) => {
  if (task.result?.state !== 'fail') return;
  for (const window of await session.pagesAt('approval.html')) await window.close();
});
afterAll(async () => {
  await session?.close();
  site?.close();
  node?.close();
});

describe('connecting', () => {
  test('a site that is not connected sees the chain and no account', async () => {
    expect(
      await page.evaluate(() => [pelagus.isPelagus, pelagus.isMetaMask, pelagus.chainId]),
    ).toEqual([true, false, '0x9']);
    expect(await request('quai_accounts')).toEqual([]);
    expect(await request('net_version')).toBe('9');
    expect((await ask('personal_sign', ['hello', QUAI_ALICE])).error.code).toBe(4100);
    const answer = ask('quai_requestAccounts');
    await screens.reject(session);
    expect((await answer).error.code).toBe(4001);
  });

  test('the SDK connects, on this name only', async () => {
    const { result } = await withApproval(async () => {
      window.signer = await new quais.BrowserProvider(pelagus).getSigner();
      return signer.address;
    });
    expect(result).toBe(QUAI_ALICE);
    for (const method of ['quai_accounts', 'eth_accounts', 'eth_requestAccounts'])
      expect(await request(method)).toEqual([QUAI_ALICE]);
    expect(await dapp.request(page, 'eth_accounts')).toEqual([]);
  });

  test('permissions can be asked for with no parameters', async () => {
    const { result } = await approved('wallet_requestPermissions');
    expect(result[0]).toMatchObject({ invoker: site.url, parentCapability: 'eth_accounts' });
  });
});

describe('signing', () => {
  const [hello] = vectors.personalSign;
  const { data, result: typedSignature } = vectors.typedData;

  test.each([
    ['personal_sign', [hello.text, QUAI_ALICE], hello.result],
    ['personal_sign', [LOWER_CASE, hello.params[0]], hello.result],
    ['quai_signTypedData_v4', [QUAI_ALICE, data], typedSignature],
    ['eth_signTypedData_v1', vectors.typedData.paramsAsQuaisSends, typedSignature],
  ])('%s gives the known signature', async (method, params, signature) => {
    expect((await approved(method, params)).result).toBe(signature);
  });

  test('quai_sign puts the prefix before 32 bytes too', async () => {
    const { digest } = vectors.transactions[0];
    const { result } = await approved('quai_sign', [QUAI_ALICE, digest]);
    expect(verifyMessage(Buffer.from(digest.slice(2), 'hex'), result)).toBe(QUAI_ALICE);
  });

  test('the SDK signs a message and typed data', async () => {
    const message = await withApproval((text) => signer.signMessage(text), hello.text);
    expect(message.result).toBe(hello.result);
    const typed = await withApproval(
      ({ domain, types: { EIP712Domain: _domain, ...types }, message: value }) =>
        signer.signTypedData(domain, types, value),
      data,
    );
    expect(typed.result).toBe(typedSignature);
  });

  const onRetiredChain = { ...data, domain: { ...data.domain, chainId: 9000 } };
  const { Person: Recipient, ...otherTypes } = data.types;
  const misdeclared = { ...onRetiredChain, types: { ...otherTypes, Recipient } };
  const payment = { from: QUAI_ALICE, to: QUAI_BOB };

  test.each([
    ['quai_sendTransaction', [{}], -32602, /from/],
    ['quai_sendTransaction', [{ from: QUAI_ALICE }], -32602, /no code to deploy/],
    ['quai_sendTransaction', [{ ...payment, chainId: '0x3a98' }], -32602, /15000/],
    ['eth_sendTransaction', [{ ...payment, from: STRANGER }], 4100, /not connected/],
    ['quai_signTypedData_v4', [STRANGER, misdeclared], -32602, /Person/],
    ['quai_signTypedData_v4', [QUAI_ALICE, onRetiredChain], -32602, /9000/],
    ['quai_signTransaction', [payment], 4200, /quai_signTransaction/],
    ['qi_signAll', ['0x00', QUAI_ALICE], 4200, /qi_signAll/],
    ['wallet_watchAsset', { type: 'ERC721', options: {} }, 4200, /ERC20/],
    ['wallet_switchEthereumChain', [{ chainId: '0x1' }], 4902, /1/],
    ['quai_blockNumber', ['0x01'], -32602, /shard/],
  ])('%s is refused with no prompt (%#)', async (method, params, code, cause) => {
    const { error } = await ask(method, params);
    expect(error).toMatchObject({ code, message: expect.stringMatching(cause) });
  });
});

describe('sending', () => {
  test("a transfer becomes the vector's bytes", async () => {
    const [known] = vectors.transactions;
    const fields = { to: QUAI_BOB, value: '0xde0b6b3a7640000', gasPrice: '0x77359400' };
    const { result } = await approved('eth_sendTransaction', [{ from: QUAI_ALICE, ...fields }]);
    const sent = QuaiTransaction.from(lastSent().params[0]);
    expect(result).toBe(sent.hash);
    // The node's estimate is a third over the vector's gas.
    sent.gasLimit = known.inputs.gasLimit;
    expect(sent.unsignedSerialized).toBe(known.unsigned);
  });

  test("the transfer in Pelagus's documentation is mined", async () => {
    const fees = { maxFeePerGas: '0x9184e72a000', maxPriorityFeePerGas: '0x9184e72a000' };
    const { result } = await approved('quai_sendTransaction', [
      { from: QUAI_ALICE, to: STRANGER, gas: '0x5208', ...fees, value: '0x1' },
    ]);
    expect(await request('quai_getTransactionReceipt', [result])).toMatchObject({ status: '0x1' });
    expect(await request('quai_getBalance', [STRANGER.toLowerCase()])).toBe('0x1');
  });

  test('the SDK sends a transfer, sees it pending, and then gets its receipt', async () => {
    await node.setMining(false);
    const { result, review } = await withApproval(async (to) => {
      const value = quais.parseQuai('1.5');
      window.sent = await signer.sendTransaction({ from: signer.address, to, value });
      return sent.blockNumber;
    }, QUAI_BOB);
    expect(result).toBe(null);
    expect(review).toMatchObject({
      changes: ['1.5 QUAI'],
      rows: { To: QUAI_BOB },
      // The first test has paid this address.
      warnings: [],
    });
    await page.evaluate(() => {
      const keep = (outcome) => Reflect.set(window, 'outcome', outcome);
      sent.wait().then(
        ({ status }) => keep({ status }),
        ({ message }) => keep({ message }),
      );
    });
    // The SDK polls for blocks once it has found no receipt.
    await until('the SDK to wait', () =>
      page.evaluate(() => sent.provider.listenerCount(sent.hash)),
    );
    await node.setMining(true);
    const outcome = await until('its receipt', async () => {
      // The SDK looks again only at a new block, of which a real chain never runs out.
      await node.anvil('evm_mine');
      return page.evaluate(() => window.outcome);
    });
    expect(outcome).toEqual({ status: 1 });
  });

  test('the SDK deploys a contract at the address that it ground', async () => {
    const { result, review } = await withApproval(async ({ abi, bytecode }) => {
      const factory = new quais.ContractFactory(abi, bytecode, signer, 'Q'.repeat(46));
      window.token = await factory.deploy();
      const { status, contractAddress } = await token.deploymentTransaction().wait();
      return { status, contractAddress, ground: token.target, symbol: await token.symbol() };
    }, TOKEN);
    token = result.ground;
    expect(result).toMatchObject({ status: 1, contractAddress: token, symbol: 'TEA' });
    expect(review).toMatchObject({ rows: { 'New contract': token }, warnings: [] });
  });

  test('the SDK calls it, and hears its event', async () => {
    const { result } = await withApproval(async (to) => {
      const heard = Promise.withResolvers();
      await token.once('Transfer', (_from, _to, value) => heard.resolve(value));
      const { status } = await (await token.transfer(to, 250_000_000)).wait();
      return [status, `${await heard.promise}`, `${await token.balanceOf(to)}`];
    }, QUAI_BOB);
    expect(result).toEqual([1, '250000000', '250000000']);
  });

  test("a revert reaches the site with the node's code and data", async () => {
    const abi = new Interface(TOKEN.abi);
    const data = abi.encodeFunctionData('transfer', [QUAI_BOB, 10n ** 20n]);
    const { error, review } = await approved('quai_sendTransaction', [
      { from: QUAI_ALICE, to: token, data },
    ]);
    expect(review.warnings).toEqual([expect.stringContaining('too few tokens')]);
    expect([error.code, abi.parseError(error.data).args[0]]).toEqual([3, 'too few tokens']);
  });

  test('paying a Qi address waits for the danger to be acknowledged', async () => {
    const answer = ask('quai_sendTransaction', [
      { from: QUAI_ALICE, to: vectors.qi.address, value: '0x8ac7230489e80000' },
    ]);
    const window = await screens.approvalWindow(session);
    expect((await screens.readApproval(window)).headline).toBe('wants to convert 10 QUAI to Qi');
    expect(await screens.dataOf(window, 'warning', 'level')).toBe('danger');
    await screens.press(window, 'acknowledge');
    await screens.decide(window, 'approve');
    const receipt = await node.rpc('quai_getTransactionReceipt', await dapp.resultOf(answer));
    expect(receipt).toMatchObject({ status: '0x1', to: vectors.qi.address });
  });
});

describe('reading', () => {
  test.each([
    ['quai_blockNumber', ['0x00'], 'quai_blockNumber', []],
    ['quai_getBlockByNumber', ['0x00', '0x1', true], 'quai_getBlockByNumber', ['0x1', true]],
    ['quai_getBlockByNumber', ['0x0', false], 'quai_getBlockByNumber', ['0x0', false]],
    ['eth_getBlockByNumber', ['0x', 2], 'eth_getBlockByNumber', ['0x2', false]],
    ['eth_getTransactionCount', [LOWER_CASE], 'quai_getTransactionCount', [QUAI_ALICE, 'latest']],
    ['quai_getBalance', [LOWER_CASE, '0x1'], 'quai_getBalance', [QUAI_ALICE, '0x1']],
    ['quai_nodeLocation', [], 'quai_listRunningChains', []],
  ])("%s %j gives the node's own answer", async (method, params, nodeMethod, nodeParams) => {
    expect(await request(method, params)).toEqual(await node.rpc(nodeMethod, ...nodeParams));
  });

  test("a raw transaction may follow a zone, and the node's refusal comes back", async () => {
    const { error } = await ask('quai_sendRawTransaction', ['0x00', lastSent().params[0]]);
    expect(error).toEqual({ code: -32000, message: 'nonce too low' });
  });
});

describe('the wallet', () => {
  test('the popup shows the address, the balance, a token and the activity', async () => {
    const options = { address: token.toLowerCase(), symbol: 'TEA', decimals: 6 };
    expect((await approved('wallet_watchAsset', { type: 'ERC20', options })).result).toBe(true);
    popup = await session.open('popup.html');
    expect(await screens.dataOf(popup, 'address', 'address')).toBe(QUAI_ALICE);
    await expect.poll(() => screens.textOf(popup, 'balance')).toMatch(/^9,987\.49\d+ QUAI$/);
    await expect.poll(() => screens.textOf(popup, 'token')).toBe('TEAERC-20750');
    await expect.poll(() => screens.dataOf(popup, 'activity', 'status')).toBe('confirmed');
  });

  test('the search for an address holds up no request, and its result is kept', async () => {
    const [, second, third] = vectors.accounts;
    await screens.press(popup, 'add-account');
    await until('the second address', () => popup.$(`[data-address="${second.address}"]`));

    await screens.press(popup, 'add-account');
    const times = [performance.now()];
    await until('the third address', async () => {
      await request('wallet_getPermissions');
      times.push(performance.now());
      return popup.$(`[data-address="${third.address}"]`);
    });
    const longest = Math.max(...times.slice(1).map((time, index) => time - times[index]));
    expect(longest).toBeLessThan((times.at(-1) - times[0]) / 3);

    // With the vault locked and the worker stopped, nothing could search again.
    await screens.press(popup, 'lock');
    await screens.shown(popup, 'password');
    await session.killWorker();
    const again = await session.visit(site.url);
    expect(await dapp.request(again, 'quai_accounts', [], 'pelagus')).toEqual([QUAI_ALICE]);
    await screens.unlock(popup);
    await screens.shown(popup, 'home');
  });

  test('a site adds a network, and switches back by a decimal id', async ({ onTestFinished }) => {
    const local = await startQuaiNode();
    onTestFinished(local.close);
    const events = await dapp.recordEvents(page, ['chainChanged', 'networkChanged'], 'pelagus');
    await dapp.useNode(session, page, local, 'pelagus');
    expect(await request('quai_getTransactionCount', [QUAI_ALICE])).toBe('0x0');
    await approved('wallet_switchEthereumChain', [{ chainId: '15000' }]);
    expect((await events()).map(([, value]) => value)).toEqual([
      '0x539',
      '1337',
      '0x3a98',
      '15000',
    ]);
  });
});
