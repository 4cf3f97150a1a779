// Payment runs through the worker's own code, on anvil and an in-memory database.
import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import {
  Contract,
  concat,
  getAddress,
  getCreate2Address,
  JsonRpcProvider,
  keccak256,
  parseUnits,
  Transaction,
  ZeroAddress,
  ZeroHash,
  zeroPadValue,
} from 'ethers';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { compileRegistry } from '../../../../contracts/compile.ts';
import {
  createBackup,
  mergeBackup,
  restoreBackup,
} from '../../../../src/features/backup/backup.ts';
import { clearHistory } from '../../../../src/features/history/clear.ts';
import { replacementIntent } from '../../../../src/features/history/replace.ts';
import { payments as paymentsHandler } from '../../../../src/features/payment-files/approval.ts';
import { mapCurrency } from '../../../../src/features/payment-files/currencies.ts';
import { USUAL_DEPLOYER } from '../../../../src/features/payment-files/deployer.ts';
import { payingHolder, paymentsIntent } from '../../../../src/features/payment-files/intent.ts';
import { readPaymentFile } from '../../../../src/features/payment-files/read/file.ts';
import { recordedHashes } from '../../../../src/features/payment-files/registry.ts';
import { runs } from '../../../../src/features/payment-files/run.ts';
import { settlement } from '../../../../src/features/payment-files/settle.ts';
import { mendLedger } from '../../../../src/features/payment-files/spare.ts';
import { entriesIn, entriesWith } from '../../../../src/features/payment-files/store.ts';
import { eraseStorage } from '../../../../src/keys/vault/erase.ts';
import { lock } from '../../../../src/keys/vault/lock.ts';
import { newKdfSettings } from '../../../../src/keys/vault/sealed.ts';
import { unlockVault } from '../../../../src/keys/vault/vault.ts';
import { addHandlers, handlerOf } from '../../../../src/pipeline/approvals/intents/handlers.ts';
import { headOf } from '../../../../src/pipeline/heads.ts';
import { follow } from '../../../../src/pipeline/outbox/follow.ts';
import { allPending } from '../../../../src/pipeline/outbox/store.ts';
import { addDuty, pass } from '../../../../src/pipeline/outbox/tracker.ts';
import { database, forgetCaches, save } from '../../../../src/platform/storage/database.ts';
import { setUpWallet } from '../../../../src/state/accounts/accounts.ts';
import { publishAccounts } from '../../../../src/state/accounts/publish.ts';
import { getNetwork, networkTable } from '../../../../src/state/networks.ts';
import { compile, deploy } from '../../../support/contracts/contracts.ts';
import { asCsv, makePayments, tokenOf } from '../../../support/inputs/payment-files.ts';
import { ALICE, BOB, CAROL, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { asGeth } from '../../../support/nodes/geth-front.ts';
import { PHRASE } from '../../../support/screens/screens.ts';
import { HANG_UP, rpcError } from '../../../support/system/server.ts';
import { until } from '../../../support/system/until.ts';
import browser from '../../../support/unit/fake-extension.ts';
import { inEnglish } from '../../../support/unit/reviews.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));
// The tests take the tracker's turns themselves.
vi.mock('../../../../src/pipeline/outbox/tracker.ts', async (original) => ({
  ...(await original()),
  trackPending() {},
}));
for (const duty of [settlement, runs]) addDuty(duty);
vi.mock('../../../../src/pipeline/badge.ts', () => ({ refreshBadge() {} }));

addHandlers({ payments: paymentsHandler });

const networkId = 'eip155:50';
const key = () => new Uint8Array(32).fill(7);
const { shipped, PaymentRegistry, Deployer } = compileRegistry();
const REGISTRY = getCreate2Address(
  USUAL_DEPLOYER,
  ZeroHash,
  keccak256(concat([shipped.registry, zeroPadValue(ALICE, 32)])),
);
const REVERTS = '0x60006000fd';
let anvil, front, dollar, quiet, snapshot, paying, provider;

async function joinChain() {
  await networkTable.put({ id: networkId, rpcUrls: [front.url] });
  paying = { networkId, accountId: (await publishAccounts())[0].id };
}

async function newWallet() {
  await eraseStorage();
  await setUpWallet({ phrase: PHRASE, kdf: newKdfSettings(), key: key() });
  await joinChain();
  for (const [code, { address }] of Object.entries({ USD: dollar, QT: quiet })) {
    await save('tokens', {
      id: code,
      networkId,
      standard: 'ERC-20',
      address,
      symbol: code,
      decimals: 6,
    });
    await mapCurrency({ networkId, code, tokenId: code });
  }
}

beforeAll(async () => {
  anvil = await startAnvil(50, ['--slots-in-an-epoch', '0']);
  front = await startFront(anvil);
  provider = new JsonRpcProvider(anvil.url, 50, { cacheTimeout: -1, staticNetwork: true });
  const contracts = compile('Payments.sol');
  [dollar, quiet] = [
    await deploy(anvil, 'Dollar', contracts),
    await deploy(anvil, 'Quiet', contracts),
  ];
  for (const token of [dollar, quiet]) await token.send('mint', ALICE, 10n ** 9n);
  snapshot = await anvil.rpc('evm_snapshot');
});
beforeEach(async () => {
  front.intercept = undefined;
  front.calls.length = 0;
  await anvil.rpc('anvil_dropAllTransactions');
  await anvil.rpc('evm_revert', snapshot);
  snapshot = await anvil.rpc('evm_snapshot');
  await anvil.rpc('evm_setAutomine', true);
  browser.storage.local.items.clear();
  await newWallet();
});
afterAll(() => {
  front.close();
  anvil.close();
});

/** Checks an intent as its review would, and gives the press that approves it. */
async function review(intent) {
  const handler = handlerOf(intent);
  const approval = {
    id: crypto.randomUUID(),
    asker: { kind: 'wallet' },
    ...(await handler.check(intent)),
  };
  return {
    ...approval,
    review: inEnglish(approval.review),
    approve: () => handler.carryOut(intent, {}, approval),
  };
}
async function intentFor(payments, tokens = payments.map((payment) => tokenOf(payment))) {
  const sheet = await readPaymentFile(new File([asCsv(payments)], 'run.csv'));
  return paymentsIntent(paying, { sheet, tokens, earlierRuns: [] });
}
const start = async (payments) => (await review(await intentFor(payments))).approve();

/** One pass of the tracker. Tells whether a run or an entry still waits for something. */
async function turn() {
  const found = await pass(networkId);
  const open = (await entriesIn('pending')).filter(({ problem }) => !problem);
  return found === 'changed' || open.length > 0 || (await runs.networks()).length > 0;
}
const finish = () => until('the runs to settle', async () => !(await turn()));
const pay = (payments) => start(payments).then((id) => finish().then(() => runOf(id)));
const deployRegistry = async () =>
  (await review(await paymentsIntent(paying))).approve().then(finish);

const runOf = async (id) => (await database()).get('runs', id);
const on = (name, answer) => {
  front.intercept = (method, params, pass) => (method === name ? answer(params, pass) : pass());
};
const holdFinality = (number) =>
  on('eth_getBlockByNumber', ([tag], pass) =>
    tag === 'finalized' ? number && { number } : pass(),
  );
const refuseSends = () =>
  on('eth_sendRawTransaction', () => {
    throw rpcError(-32000, 'txpool is full');
  });
const sentBytes = () =>
  front.calls
    .filter(({ method }) => method === 'eth_sendRawTransaction')
    .map(({ params }) => params[0]);
const statesOf = async ({ id }) =>
  (await entriesWith(id)).sort((a, b) => a.createdAt - b.createdAt).map(({ state }) => state);
const expectBarred = (payments) => expect(intentFor(payments)).rejects.toThrow('already paid');

/** How many times over each creditor holds their amount. */
function timesPaid(payments) {
  return Promise.all(
    payments.map(async ({ creditor, amount, currency }) => {
      const token = { USD: dollar, QT: quiet }[currency];
      const held = await (token
        ? token.read('balanceOf', creditor)
        : provider.getBalance(creditor));
      return Number(held) / Number(parseUnits(amount, token ? 6 : 18));
    }),
  );
}

describe('a run', () => {
  test('says what a recipient gets of a token that keeps a part', async () => {
    const taxed = await deploy(anvil, 'Taxed', compile('Preview.sol'));
    await taxed.send('mint', ALICE, 10n ** 9n);
    const token = { networkId, standard: 'ERC-20', symbol: 'TAX', decimals: 6 };
    await save('tokens', { ...token, id: 'TAX', address: getAddress(taxed.address) });
    await mapCurrency({ networkId, code: 'TAX', tokenId: 'TAX' });
    const [ofTaxed, ofDollar] = makePayments('a', 2, ['TAX', 'USD']);
    const shown = await review(await intentFor([{ ...ofTaxed, amount: '50' }, ofDollar]));
    expect(shown.review.warnings.filter(({ text }) => text.includes('delivers less'))).toEqual([
      { level: 'notice', text: expect.stringContaining('gets 49 TAX of 50 TAX') },
    ]);
  });

  test('sends ten ahead, within the fee that was shown, and Stop ends it', async () => {
    const payments = makePayments('a', 12, ['XDC', 'USD']);
    await anvil.rpc('evm_setAutomine', false);
    const shown = await review(await intentFor(payments));
    expect(shown.review.changes.map(({ value }) => value)).toEqual([
      -parseUnits('23.5'),
      -parseUnits('22.5', 6),
    ]);
    await shown.approve();
    await shown.approve();
    await turn();
    const sent = sentBytes().map((raw) => Transaction.from(raw));
    expect(sent.map(({ nonce }) => nonce)).toEqual([...Array(10).keys()]);
    const most = sent.reduce((total, one) => total + one.gasLimit * one.maxFeePerGas, 0n);
    expect(most).toBeLessThanOrEqual(shown.checked.fees.most);
    await runs.stop(shown.id);
    await anvil.rpc('evm_mine');
    await finish();
    expect(await timesPaid(payments)).toEqual([...Array(10).fill(1), 0, 0]);
  });

  test('of an EIP-7702 account sends one at a time, as a pool holds no more', async () => {
    const payments = makePayments('delegated', 3);
    front.intercept = asGeth();
    await anvil.rpc('anvil_setCode', ALICE, `0xef0100${BOB.slice(2)}`);
    await anvil.rpc('evm_setAutomine', false);
    await start(payments);
    await turn();
    expect(sentBytes()).toHaveLength(1);
    await anvil.rpc('evm_mine');
    await anvil.rpc('evm_setAutomine', true);
    await finish();
    expect(await timesPaid(payments)).toEqual([1, 1, 1]);
  });

  test.each([false, true])(
    'pays new creditors and then old ones where new state is dear (with a registry: %s)',
    async (hasRegistry) => {
      const payments = makePayments('dear', 6, ['XDC', 'USD']);
      await anvil.rpc('anvil_setBalance', payments[4].creditor, '0x1');
      await dollar.send('mint', payments[5].creditor, 1);
      front.intercept = asGeth({ pricesState: true });
      if (hasRegistry) await deployRegistry();
      await pay(payments);
      expect((await timesPaid(payments)).map(Math.floor)).toEqual([1, 1, 1, 1, 1, 1]);
    },
  );

  test("keeps each of a registry's blocks under the fee that nodes take", async () => {
    await deployRegistry();
    const payments = makePayments('capped', 30);
    const asItIs = asGeth();
    front.intercept = (method, ...rest) =>
      method === 'eth_maxPriorityFeePerGas' ? '0x746a528800' : asItIs(method, ...rest);
    expect((await pay(payments)).state).toBe('done');
    expect(await timesPaid(payments)).toEqual(payments.map(() => 1));
  });

  test('believes no token of the page, and no review that another run has overtaken', async () => {
    const payments = makePayments('b', 2);
    await expect(intentFor(payments, [tokenOf({ ...payments[0], amount: '9' })])).rejects.toThrow(
      'no longer agrees',
    );
    const corrected = [{ ...payments[0], amount: '2.5' }, payments[1]];
    const reviews = [
      await review(await intentFor(payments)),
      await review(await intentFor(corrected)),
    ];
    await reviews[0].approve();
    await turn();
    await reviews[1].approve();
    await finish();
    await clearHistory([{ networkId, address: ALICE }]);
    expect(await timesPaid(payments)).toEqual([1, 1]);
    await expectBarred(payments);
  });

  test('is refused past the balance, and warns of a look-alike and a token as creditor', async () => {
    const [one, two, three] = makePayments('c', 3, ['USD']);
    await expect(start([{ ...one, amount: '1000.5' }])).rejects.toThrow('holds 1000 USD');
    await pay([one]);
    await clearHistory([{ networkId, address: ALICE }]);
    const twin = `${one.creditor.slice(0, 10)}${'0'.repeat(24)}${one.creditor.slice(-8)}`;
    const odd = [
      { ...two, creditor: twin },
      { ...three, creditor: dollar.address.toLowerCase() },
    ];
    expect((await review(await intentFor(odd))).review.warnings).toMatchObject([
      {
        level: 'danger',
        text: expect.stringContaining('looks like an address that you have paid'),
      },
      { level: 'danger', text: expect.stringContaining("token's own contract") },
    ]);
  });

  test('warns of a payment that differs from a paid one only in its id', async () => {
    const [payment] = makePayments('r', 1);
    await pay([{ ...payment, id: '007' }]);
    expect((await review(await intentFor([{ ...payment, id: '7' }]))).review.warnings).toEqual([
      { level: 'notice', text: expect.stringContaining('7 differs only in its id from 007') },
    ]);
  });

  test('waits for Resume after a lock', async () => {
    const payments = makePayments('d', 1);
    const id = await start(payments);
    await lock();
    await unlockVault(key());
    await finish();
    expect(sentBytes()).toEqual([]);
    await runs.resume(id);
    await finish();
    expect(await timesPaid(payments)).toEqual([1]);
  });

  test('has both copies before the broadcast, and repeats the same bytes when that is lost', async () => {
    const [payment] = makePayments('e', 1);
    let stored;
    on('eth_sendRawTransaction', async () => {
      stored = [await statesOf(payment), [...browser.storage.local.items.keys()].sort()[0]];
      front.intercept = undefined;
      throw HANG_UP;
    });
    await pay([payment]);
    expect(stored).toEqual([['pending'], expect.stringContaining('ledger pending')]);
    expect(sentBytes()).toEqual([sentBytes()[0], sentBytes()[0]]);
    expect(await statesOf(payment)).toEqual(['paid']);
    expect(JSON.stringify([...browser.storage.local.items])).not.toContain(
      payment.creditor.slice(2),
    );
  });
});

describe.each([
  ['ledger', async () => {}, async () => {}],
  ['registry', deployRegistry, newWallet],
])('by the %s', (_name, prepare, moveOn) => {
  test('an accepted id is paid once more, and then never', async () => {
    const [first] = makePayments('E2E', 1);
    const [next, third] = makePayments('next', 2).map((one) => ({ ...one, id: first.id }));
    await prepare();
    await pay([first]);
    await moveOn();
    await expectBarred([next]);
    const accepted = {
      [tokenOf(next)]: [tokenOf(first)],
      [tokenOf(third)]: [first, next].map((one) => tokenOf(one)),
    };
    const sheet = await readPaymentFile(new File([asCsv([next, third])], 'run.csv'));
    const file = { sheet, tokens: Object.keys(accepted), accepted, earlierRuns: [] };
    await (await review(await paymentsIntent(paying, file))).approve();
    await finish();
    await moveOn();
    await expect(paymentsIntent(paying, file)).rejects.toThrow('already paid');
    expect(await timesPaid([first, next, third])).toEqual([1, 1, 1]);
  });

  test('what 0.1.0 paid under a garbled id is not paid under the true one', async () => {
    const [payment] = makePayments('garbled', 1);
    await prepare();
    const overtaken = await review(await intentFor([{ ...payment, id: '发票-001' }]));
    await pay([{ ...payment, id: '·¢Æ±-001' }]);
    await overtaken.approve();
    await finish();
    await moveOn();
    await expectBarred([{ ...payment, id: '发票-001' }]);
    expect(await timesPaid([payment])).toEqual([1]);
  });
});

test("the registry's logs give the hash of each payment", async () => {
  const [payment] = makePayments('logged', 1);
  await deployRegistry();
  await pay([payment]);
  const holder = await payingHolder(paying);
  expect(await recordedHashes(holder)).toEqual({
    [tokenOf(payment)]: keccak256(sentBytes().at(-1)),
  });
});

describe('the ledger stays true', () => {
  test('through a reorg before finality, even with the history cleared', async () => {
    const [payment] = makePayments('f', 1);
    holdFinality(await anvil.rpc('eth_blockNumber'));
    const before = await anvil.rpc('evm_snapshot');
    await start([payment]);
    await until('its block', async () => (await turn()) && (await allPending()).length === 0);
    await anvil.rpc('anvil_mine', 20);
    // A node that fails to give its finalized block has not stopped having one.
    holdFinality(null);
    await turn();
    expect(await statesOf(payment)).toEqual(['pending']);
    await clearHistory([{ networkId, address: ALICE }]);
    await anvil.rpc('evm_revert', before);
    expect(await timesPaid([payment])).toEqual([0]);
    await expectBarred([payment]);
    front.intercept = undefined;
    await finish();
    expect([await timesPaid([payment]), new Set(sentBytes()).size]).toEqual([[1], 1]);
  });

  test('by depth, where the node has no finalized block', async () => {
    const [payment] = makePayments('g', 1);
    holdFinality(null);
    await start([payment]);
    await until('its block', async () => (await turn()) && (await allPending()).length === 0);
    await anvil.rpc('anvil_mine', 11);
    await turn();
    expect(await statesOf(payment)).toEqual(['pending']);
    await anvil.rpc('evm_mine');
    await turn();
    expect(await statesOf(payment)).toEqual(['paid']);
  });

  test('through a speed-up, a cancel, a revert and a token that answers false', async () => {
    const payments = makePayments('h', 4, ['XDC', 'XDC', 'XDC', 'QT']);
    await anvil.rpc('evm_setAutomine', false);
    const id = await start(payments);
    await turn();
    const faster = await (await review(await replacementIntent(`${id}/0`, 'speed-up'))).approve();
    await (await review(await replacementIntent(`${id}/1`, 'cancel'))).approve();
    await expectBarred(payments);
    await anvil.rpc('anvil_setCode', payments[2].creditor, REVERTS);
    await anvil.rpc('eth_sendTransaction', {
      from: CAROL,
      ...quiet.call('pause', true),
      gasPrice: '0xffffffffff',
    });
    await anvil.rpc('evm_mine');
    const network = await getNetwork(networkId);
    // With no record of the replacements, the chain itself must tell what they were.
    await follow({ networkId, address: ALICE }, network, () => headOf(network));
    await clearHistory([{ networkId, address: ALICE }]);
    await finish();
    expect((await Promise.all(payments.map(statesOf))).flat()).toEqual([
      'paid',
      'failed',
      'failed',
      'failed',
    ]);
    expect((await entriesWith(payments[0].id))[0].hash).toBe(faster);

    await anvil.rpc('evm_setAutomine', true);
    await pay(payments);
    expect((await entriesWith(payments[3].id)).map(({ problem }) => problem)).toContainEqual({
      key: 'files.run.tokenRefuses',
    });
    await anvil.rpc('anvil_setCode', payments[2].creditor, '0x');
    await quiet.send('pause', false);
    await pay(payments);
    expect(await timesPaid(payments)).toEqual([1, 1, 1, 1]);
    await expectBarred(payments);
  });

  test('when a node refuses a payment, and has it mined all the same', async () => {
    const [payment] = makePayments('i', 1);
    refuseSends();
    expect(await pay([payment])).toMatchObject({
      state: 'stopped',
      problem: { key: 'run.refused', args: { reason: 'txpool is full' } },
    });
    front.intercept = undefined;
    const again = await review(await intentFor([payment]));
    await anvil.rpc('eth_sendRawTransaction', sentBytes()[0]);
    await again.approve();
    await finish();
    expect([await statesOf(payment), await timesPaid([payment])]).toEqual([['paid'], [1]]);
  });

  test('when a refused nonce goes to the retry, or to a twin with the same bytes', async () => {
    const [first, second] = makePayments('j', 2);
    const twin = { ...second, id: 'twin' };
    for (const [refused, retried] of [
      [first, [first]],
      [second, [twin, second]],
    ]) {
      refuseSends();
      await pay([refused]);
      front.intercept = undefined;
      await pay(retried);
      expect(await statesOf(refused)).toEqual(['failed', 'paid']);
    }
    expect([await statesOf(twin), await timesPaid([first, second])]).toEqual([['paid'], [1, 2]]);
  });

  test('and bars a payment whose nonce the node cannot account for', async () => {
    const [payment] = makePayments('k', 1);
    // As a node that has pruned its index and its old blocks.
    front.intercept = (method, params, pass) => {
      const isLookUp = /^eth_getTransaction(Receipt|ByHash)$/.test(method);
      return isLookUp || (method === 'eth_getBlockByNumber' && params[1]) ? null : pass();
    };
    await pay([payment]);
    await until(
      'the verdict',
      async () => !(await turn()) && (await entriesWith(payment.id))[0].problem,
    );
    await expectBarred([payment]);
    front.intercept = undefined;
    await finish();
    expect(await statesOf(payment)).toEqual(['paid']);
  });
});

describe('no payment is forgotten', () => {
  const [early, late] = makePayments('m', 2);
  async function loseDatabase(...spared) {
    const db = await database();
    for (const name of db.objectStoreNames) if (!spared.includes(name)) await db.clear(name);
    forgetCaches();
  }
  async function backUpBetween() {
    await pay([early]);
    const backup = await createBackup(key());
    await pay([late]);
    return backup;
  }

  test('when either storage area is lost, and then the other', async () => {
    await pay([early]);
    browser.storage.local.items.clear();
    await mendLedger();
    await loseDatabase();
    await joinChain();
    await expectBarred([early]);
  });

  test('when an older backup is restored after a reset', async () => {
    const backup = await createBackup(key());
    await pay([late]);
    await eraseStorage();
    await restoreBackup(backup, key());
    await expectBarred([late]);
  });

  test('when an older backup is restored over a ledger that lost its vault', async () => {
    const backup = await backUpBetween();
    await loseDatabase('ledger');
    browser.storage.local.items.clear();
    await restoreBackup(backup, key());
    await expectBarred([early, late]);
  });

  test('when a backup is merged, which also opens what a reset left', async () => {
    const backup = await backUpBetween();
    expect(await mergeBackup(backup, key())).toBe(0);
    await newWallet();
    expect(await mendLedger()).toBe(2);
    expect(await mergeBackup(backup, key())).toBe(2);
    await loseDatabase();
    await joinChain();
    expect(await mendLedger()).toBe(0);
    await expectBarred([early, late]);
  });
});

describe('the registry', () => {
  const registryAs = async (account) =>
    new Contract(REGISTRY, PaymentRegistry.abi, await provider.getSigner(account));

  test('ships as its source compiles, with no PUSH0, and its address never moves', () => {
    expect(JSON.parse(readFileSync('contracts/compiled.json', 'utf8'))).toEqual(shipped);
    for (const { evm } of [PaymentRegistry, Deployer])
      expect(evm.bytecode.opcodes).not.toMatch(/PUSH0|MCOPY/);
    expect(REGISTRY).toBe('0x4fd9cC80b22E696A138AC99C2B07e8baB96c3B13');
  });

  test('is open only to its owner, and refuses a token or an id that it has seen', async () => {
    await deployRegistry();
    const [own, foreign] = [await registryAs(ALICE), await registryAs(BOB)];
    const [one, two] = [keccak256('0x01'), keccak256('0x02')];
    const refuses = (call, cause) => expect(call).rejects.toThrow(cause);
    await refuses(foreign.addPayment('A', one), 'Only the owner');
    await (await own.addPayment('A', one)).wait();
    await refuses(foreign.verifyPayment('A', one), 'Only the owner');
    await refuses(foreign.pay([]), 'Only the owner');
    await refuses(own.addPayment('B', one), 'already exists');
    await refuses(own.pay([['A', two, BOB, ZeroAddress, 1]], { value: 1 }), 'already exists');
    await refuses(
      own.pay(Array(2).fill(['B', two, BOB, ZeroAddress, 1]), { value: 2 }),
      'already exists',
    );
    await refuses(own.pay([['B', two, BOB, ZeroAddress, 1]], { value: 2 }), 'Wrong value');
    for (const asset of [CAROL, quiet.address])
      await refuses(own.pay([['B', two, BOB, asset, 1]]), 'was refused');
    await refuses(own.verifyPayment('B', one), 'does not exist');
    expect([...(await foreign.payments(one))]).toEqual(['A', one, false]);
    const { logs } = await (await own.verifyPayment('A', one)).wait();
    expect([logs[0].eventName, ...logs[0].args]).toEqual(['PaymentVerified', 'A', one]);
    await refuses(own.verifyPayment('A', one), 'already verified');
    expect([...(await foreign.payments(two))]).toEqual(['', ZeroHash, false]);
  });

  test('pays in blocks that fit, around a creditor that refuses, with exact allowances', async () => {
    await deployRegistry();
    const payments = makePayments('n'.repeat(130), 12, ['XDC', 'USD']);
    await anvil.rpc('eth_sendTransaction', { from: ALICE, ...dollar.call('approve', REGISTRY, 5) });
    await anvil.rpc('anvil_setCode', payments[2].creditor, REVERTS);
    on('eth_getBlockByNumber', async (_params, pass) => ({
      ...(await pass()),
      gasLimit: '0x300000',
    }));
    front.calls.length = 0;
    await pay(payments);
    const sent = sentBytes().map((raw) => Transaction.from(raw));
    const [approvals, blocks] = [sent.slice(0, 2), sent.slice(2)];
    expect(approvals.map(({ data }) => BigInt(`0x${data.slice(-64)}`))).toEqual([
      0n,
      parseUnits('22.5', 6),
    ]);
    expect(blocks.map(({ to, gasLimit }) => [to, gasLimit <= 0x180000n])).toEqual(
      Array(3).fill([REGISTRY, true]),
    );
    expect(await timesPaid(payments)).toEqual([1, 1, 0, ...Array(9).fill(1)]);
    expect(await statesOf(payments[2])).toEqual(['failed']);
    expect(await dollar.read('allowance', ALICE, REGISTRY)).toBe(0n);
    expect((await (await registryAs(BOB)).payments(tokenOf(payments[1]))).verified).toBe(true);
  });

  test('is found by a second computer, also on a chain with no usual deployer', async () => {
    await anvil.rpc('anvil_setCode', USUAL_DEPLOYER, '0x');
    const payments = makePayments('o', 2, ['XDC', 'USD']);
    const unaware = await review(await intentFor(payments));
    await deployRegistry();
    expect(sentBytes().map((raw) => Transaction.from(raw).chainId)).toEqual([50n, 50n, 50n]);
    await unaware.approve();
    await finish();
    expect((await runOf(unaware.id)).problem).toEqual({ key: 'files.registryChanged' });
    await pay(payments);
    await newWallet();
    await expectBarred([payments[0], { ...payments[1], amount: '9' }]);
    expect(await timesPaid(payments)).toEqual([1, 1]);
  });

  test('is not trusted with other code, or another owner', async () => {
    await deployRegistry();
    await anvil.rpc('anvil_setStorageAt', REGISTRY, ZeroHash, zeroPadValue(BOB, 32));
    await expect(intentFor(makePayments('p', 1))).rejects.toThrow('another owner');
    await anvil.rpc('anvil_setCode', REGISTRY, `0x73${ALICE.slice(2)}60005260206000f3`);
    await expect(intentFor(makePayments('p', 1))).rejects.toThrow('other code');
  });
});
