// The family against the stand-in node: from a request to a receipt.

import * as quais from 'quais';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { readTypedData } from '../../../../src/chains/evm/typed-data.ts';
import { quai as family } from '../../../../src/chains/quai/family.ts';
import { NETWORKS } from '../../../../src/chains/quai/networks.ts';
import { readTransaction } from '../../../../src/chains/quai/transaction.ts';
import { compileToken } from '../../../support/nodes/quai/contracts.ts';
import { BASE_FEE, QUAI_ALICE, QUAI_BOB, startQuaiNode } from '../../../support/nodes/quai/node.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown, rowsOf } from '../../../support/unit/reviews.ts';
import vectors from '../../../vectors/quai.json';

const quai = asShown(family);

vi.mock('webextension-polyfill', () => ({ default: {} }));

const { abi, bytecode } = compileToken();
const encode = (name, ...args) => new quais.Interface(abi).encodeFunctionData(name, args);
const coins = (amount: string) => quais.toQuantity(quais.parseQuai(amount));
const [{ privateKey }, , { address: CAROL }] = vectors.accounts;
const GOING_PRICE = (BASE_FEE * 6n) / 5n;
const NEWCOMER = '0x0012345678901234567890123456789012345678';
let node, network, token;

const sender = (pending = []) => ({ network, address: QUAI_ALICE, pending });
const check = (fields, pending) =>
  quai.checkTransactions([readTransaction(fields)], sender(pending));
const sign = ({ steps }, pending) =>
  keyed.signPlan(quai, steps[0].plan, sender(pending), quais.getBytes(privateKey));
const warningsOf = ({ review }) => review.warnings.map(({ level, text }) => `${level}: ${text}`);
const statusOf = (signed) => quai.following.status(signed, sender());

async function send(checked, pending) {
  const signed = await sign(await checked, pending);
  await quai.following.broadcast(signed, network);
  const receipt = await node.rpc('quai_getTransactionReceipt', signed.hash);
  return { ...signed, receipt, sent: quais.QuaiTransaction.from(signed.raw) };
}

async function sdkTransaction(fields) {
  const nonce = Number(await node.rpc('quai_getTransactionCount', QUAI_ALICE, 'latest'));
  const defaults = { from: QUAI_ALICE, chainId: 9, nonce, gasLimit: 900_000, gasPrice: BASE_FEE };
  return new quais.Wallet(privateKey).signTransaction({ ...defaults, ...fields });
}

beforeAll(async () => {
  node = await startQuaiNode(9);
  network = { ...NETWORKS[0], rpcUrls: [node.url] };
  token = (await send(check({ data: bytecode }))).receipt.contractAddress;
});
afterEach(() => {
  Object.assign(node.baseFees, { latest: BASE_FEE, next: BASE_FEE });
  return node.setMining(true);
});
afterAll(() => node.close());

describe('the stand-in node', () => {
  test.each([
    ['an address that is not listed', false, () => ({ to: token, data: encode('poke', CAROL) })],
    ['a new contract that is not listed', false, () => ({ data: bytecode })],
    ['a slot that is not listed', true, () => ({ to: token, data: encode('payMinter') })],
    ['21,000 gas for a new account', false, () => ({ to: NEWCOMER, value: 1, gasLimit: 21_000 })],
  ])('mines one with %s, and its success is %s', async (_what, succeeded, fields) => {
    const raw = await sdkTransaction(fields());
    const hash = await node.rpc('quai_sendRawTransaction', raw);
    expect(await statusOf({ hash, raw })).toMatchObject({ state: 'mined', succeeded });
  });
});

describe('gas and price', () => {
  test('a transfer costs what its status says, within what was shown', async () => {
    const before = await quai.balance(sender());
    const checked = await check({ to: QUAI_BOB, value: '0x7', nonce: '0x0' });
    const signed = await send(checked);
    const { fee, succeeded } = await statusOf(signed);
    expect([succeeded, warningsOf(checked)]).toEqual([true, []]);
    expect(before - (await quai.balance(sender()))).toBe(fee + 7n);
    const most = quais.formatQuai(signed.sent.gasLimit * signed.sent.gasPrice);
    expect(checked.review.rows).toContainEqual({ label: 'Fee at most', text: `${most} QUAI` });
  });

  test('the fee that is shown as likely is the one that is paid, with no second margin', async () => {
    const checked = await check({ to: QUAI_BOB, value: '0x1' });
    const signed = await send(checked);
    const paid = quais.formatQuai((await statusOf(signed)).fee);
    expect(rowsOf(checked.review)['Network fee']).toMatch(`${paid} QUAI`);
    expect(signed.sent.gasLimit).toBe(28_000n);
  });

  test("a site's 21,000 gas is kept for a known account, and raised for a new one", async () => {
    const [known, fresh] = await Promise.all(
      [QUAI_BOB, NEWCOMER].map((to) => check({ to, value: '0x1', gas: '0x5208' })),
    );
    expect([known, fresh].map(warningsOf)).toEqual([[], [expect.stringContaining('raised')]]);
    for (const checked of [known, fresh]) expect((await send(checked)).receipt.status).toBe('0x1');
  });

  test.for([90n, 70n])(
    'while the base fee falls to %s hundredths, the pool takes each price on offer',
    async (share) => {
      node.baseFees.next = (BASE_FEE * share) / 100n;
      const { fees } = await check({ to: QUAI_BOB });
      const offered = [
        fees.fields[0].floors[0].value,
        ...fees.presets.map(({ values }) => values.gasPrice),
      ];
      for (const price of [...offered, node.baseFees.next]) {
        const { receipt } = await send(check({ to: QUAI_BOB, gasPrice: quais.toQuantity(price) }));
        expect(receipt.status).toBe('0x1');
      }
    },
  );

  test.each([
    [{ gasPrice: '0x77359400' }, 2n * BASE_FEE, []],
    [{ gasPrice: quais.toQuantity(BASE_FEE) }, BASE_FEE, []],
    [{ gasPrice: '0x1' }, GOING_PRICE, [/raised to 1.2 gwei/]],
    [{ gasPrice: '0x174876e800' }, 100n * BASE_FEE, [/83 times/]],
    [{ maxFeePerGas: '0x9184e72a000' }, GOING_PRICE, []],
    [{ gas: '0x5000' }, GOING_PRICE, [/gas limit of 20480/]],
  ])('%j is mined at one price', async (fees, price, warnings) => {
    const checked = await check({ to: QUAI_BOB, ...fees });
    expect(warningsOf(checked)).toEqual(warnings.map((text) => expect.stringMatching(text)));
    const { sent, receipt } = await send(checked);
    expect([sent.gasPrice, receipt.status]).toEqual([price, '0x1']);
  });
});

describe('access lists', () => {
  const setMinter = (minter) => send(check({ to: token, data: encode('setMinter', minter) }));

  test('a payment with no data gets one if a contract receives it', async () => {
    const { sent, receipt } = await send(check({ to: token, value: '0x1' }));
    expect([sent.accessList.length, receipt.status]).toEqual([1, '0x1']);
  });

  test('the list follows the state at signing, and nothing that was shown changes', async () => {
    const checked = await check({ to: token, data: encode('payMinter'), gas: '0x30000' });
    const shown = JSON.parse(checked.review.raw);
    await setMinter(CAROL);
    const { sent, receipt } = await send(checked);
    expect(receipt.status).toBe('0x1');
    expect(sent.accessList).not.toEqual(shown.accessList);
    expect([sent.to, sent.value, sent.data, sent.gasLimit, sent.gasPrice].map(String)).toEqual([
      ...[token, '0', encode('payMinter')],
      ...[shown.gas, shown.gasPrice],
    ]);
    const asked = node.calls.findLast(({ method }) => method === 'quai_createAccessList');
    expect(Number(asked.params[0].nonce)).toBe(sent.nonce);
  });

  test('a list that outgrows the approved gas is not signed', async () => {
    await setMinter(QUAI_ALICE);
    const checked = await check({ to: token, data: encode('payMinter') });
    await setMinter(token);
    await expect(sign(checked)).rejects.toMatchObject({ code: -32005 });
  });

  test("a revert stops it, with the node's code and data", async () => {
    const data = encode('transfer', QUAI_BOB, 10n ** 20n);
    const { refusal } = await check({ to: token, data, gas: '0x30000' });
    expect(refusal.code).toBe(3);
    expect(new quais.Interface(abi).parseError(refusal.data).args[0]).toBe('too few tokens');
  });
});

describe('pending transactions', () => {
  test.each(['speed-up', 'cancel'])('a %s takes the place of one', async (how) => {
    await node.setMining(false);
    const data = encode('transfer', QUAI_BOB, 1);
    const first = await send(check({ to: token, data }));
    expect(await statusOf(first)).toEqual({ state: 'waiting' });
    const replacement = quai.replacement(first, how, sender());
    const checked = await quai.checkTransactions([replacement], sender([first]));
    expect(warningsOf(checked)).toEqual([expect.stringContaining('replaces your pending')]);
    const second = await send(checked, [first]);
    expect(second.sent.data).toBe(how === 'cancel' ? '0x' : data);
    expect(await statusOf(first)).toEqual({ state: 'unknown' });
    await node.setMining(true);
    expect(await statusOf(second)).toMatchObject({ state: 'mined', succeeded: true });
    expect(await statusOf(first)).toEqual({ state: 'overtaken' });
  });

  test('a deployment neither replaces one unseen nor is listed at the wrong nonce', async () => {
    const nonce = await node.rpc('quai_getTransactionCount', QUAI_ALICE, 'latest');
    const [pinned, open] = [
      await check({ data: bytecode, nonce }),
      await check({ data: bytecode }),
    ];
    await node.setMining(false);
    const pending = [await send(check({ to: QUAI_BOB }))];
    await expect(sign(pinned, pending)).rejects.toThrow(/took nonce/);
    await expect(sign(open, pending)).rejects.toThrow(/must be the next/);
    expect((await check({ data: bytecode }, pending)).refusal.code).toBe(-32002);
    // A site takes the nonce from the latest block, as go-quai counts no pending transaction.
    expect((await check({ data: bytecode, nonce }, pending)).refusal).toMatchObject({
      code: -32002,
      message: expect.stringContaining('a deployment must not replace it'),
    });
  });
});

describe('dangers', () => {
  const [cyprus2] = vectors.otherZones;
  const order = quais.concat([quais.toUtf8Bytes('Suicide'), QUAI_BOB]);

  test.each([
    [
      /converts the QUAI to Qi.*two weeks. Up to 90%/,
      { to: vectors.qi.address, value: coins('10') },
    ],
    [/Up to 1.5%/, { to: vectors.qi.address, value: coins('10'), data: '0x0096' }],
    [/at least 10 QUAI.*fail/, { to: vectors.qi.address, value: coins('9.99') }],
    [/zone Cyprus-2/, { to: cyprus2.address, value: '0x1' }],
    [/Qi ledger of zone Paxos-1.*fail/, { to: `0x10${'f'.repeat(38)}`, value: coins('10') }],
    [/no zone/, { to: vectors.unusableImport.address, value: '0x1' }],
    [/token payment/, { to: CAROL, data: encode('transfer', cyprus2.address, 1) }],
    [new RegExp(`whole balance goes to ${QUAI_BOB}`), { to: QUAI_ALICE, data: order }],
  ])('%s is said before and after the check', async (words, fields) => {
    const danger = { level: 'danger', text: expect.stringMatching(words) };
    expect(quai.reviewTransactions([readTransaction(fields)], sender()).warnings).toEqual([danger]);
    expect((await check(fields)).review.warnings).toContainEqual(danger);
  });

  test('an allowance or a permit to an account, and not to a contract', async () => {
    const calls = new quais.Interface(['function approve(address,uint256)']);
    const Permit = [
      { name: 'spender', type: 'address' },
      { name: 'value', type: 'uint256' },
    ];
    async function dangersOf(spender) {
      const typed = { types: { Permit }, primaryType: 'Permit', message: { spender, value: 2e6 } };
      const data = readTypedData({ ...typed, domain: { verifyingContract: token } }, 4, 9n);
      const reviews = [
        (await check({ to: token, data: calls.encodeFunctionData('approve', [spender, 2e6]) }))
          .review,
        await quai.checkSignable({ kind: 'typed-data', data }, sender()),
      ];
      for (const review of reviews) expect(rowsOf(review)['May take']).toBe('2 TEA');
      return reviews.map(
        ({ warnings }) => warnings.filter(({ level }) => level === 'danger').length,
      );
    }
    expect([await dangersOf(QUAI_BOB), await dangersOf(token)]).toEqual([
      [1, 1],
      [0, 0],
    ]);
  });

  test("a conversion gets gas for both its halves, whatever the site's estimate", async () => {
    const fields = { to: vectors.qi.address, value: coins('10') };
    const gas = await node.rpc('quai_estimateGas', fields);
    expect((await send(check({ ...fields, gas }))).receipt.status).toBe('0x1');
  });
});
