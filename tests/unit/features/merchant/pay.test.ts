// The worker's side of a payment: the real vault, queue and signers, on anvil as chain 1.
import { inEnglish } from '../../../support/unit/reviews.ts';
import 'fake-indexeddb/auto';
import { inspect } from 'node:util';
import { getAddress, parseEther } from 'ethers';
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { clearHistory } from '../../../../src/features/history/clear.ts';
import { replacementIntent } from '../../../../src/features/history/replace.ts';
import { readAction } from '../../../../src/features/merchant/actions.ts';
import {
  advancePayment,
  dropPayment,
  keepResult,
  reviewStep,
} from '../../../../src/features/merchant/progress.ts';
import { remarksOn } from '../../../../src/features/merchant/remarks.ts';
import { readOffer, readReport } from '../../../../src/features/merchant/replies.ts';
import { choosePayment, quotePayment } from '../../../../src/features/merchant/start.ts';
import {
  findPayment,
  nextStep,
  unfinishedPayments,
} from '../../../../src/features/merchant/store.ts';
import { newKdfSettings } from '../../../../src/keys/vault/sealed.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { reviewLock, wholeReview } from '../../../../src/pipeline/approvals/approval.ts';
import { approve, check } from '../../../../src/pipeline/approvals/decide.ts';
import { endReview, startReview } from '../../../../src/pipeline/approvals/in-page.ts';
import { findApproval } from '../../../../src/pipeline/approvals/queue.ts';
import { findActivity } from '../../../../src/pipeline/outbox/store.ts';
import { changeSettings } from '../../../../src/platform/storage/settings.ts';
import { addAccount, setUpWallet } from '../../../../src/state/accounts/accounts.ts';
import { listAccounts } from '../../../../src/state/accounts/store.ts';
import { BUILT_IN_NETWORKS, networkTable } from '../../../../src/state/networks.ts';
import { textOf } from '../../../../src/ui/words.ts';
import { deploy } from '../../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../../../support/nodes/anvil.ts';
import { PHRASE } from '../../../support/screens/screens.ts';
import * as pay from '../../../support/services/pay-gateway.ts';
import { HANG_UP } from '../../../support/system/server.ts';
import { until } from '../../../support/system/until.ts';

vi.mock('webextension-polyfill', async () => ({
  default: {
    ...(await import('../../../support/unit/fake-extension.ts')).default,
    runtime: { getManifest: () => ({ version: '1.0.0' }) },
    action: { setBadgeText() {}, setBadgeBackgroundColor() {}, setTitle() {} },
  },
}));

const PRICE = 12_500_000n;
const ONE_ETHER = pay.amount('caip19/eip155:1/slip44:60', parseEther('1'), 'ETH', 18);
let anvil, gateway, coin, alice, bob;

beforeAll(async () => {
  anvil = await startAnvil(1);
  gateway = await pay.startGateway(anvil);
  coin = getAddress((await deploy(anvil, 'Coin')).address);
  for (const { id } of BUILT_IN_NETWORKS) await networkTable.put({ id, rpcUrls: [anvil.url] });
  await setUpWallet({ phrase: PHRASE, kdf: newKdfSettings(), key: new Uint8Array(32).fill(1) });
  await addAccount();
  [alice, bob] = (await listAccounts()).map(({ id }) => id);
  await useSettings();
});
afterAll(() => {
  for (const server of [gateway, anvil]) server?.close();
});

const useSettings = (change = {}) =>
  changeSettings({ pay: { gatewayUrl: gateway.url, appId: pay.APP_ID, ...change } });
const statusOf = async ({ id }) => (await findPayment(id)).status;
const stepOf = async ({ id }) => nextStep(await findPayment(id));
const nonce = async () => Number(await anvil.rpc('eth_getTransactionCount', ALICE, 'pending'));
const finish = ({ id }) => until('the end', async () => (await advancePayment(id)) === undefined);

async function choose(terms, accountIds = [alice]) {
  const payment = gateway.create(terms);
  const { bill, options } = await quotePayment(payment.id, accountIds);
  await choosePayment(bill, options[0]);
  return payment;
}

/** As a page does: holds the lock, has the review stored and checked, presses, and leaves. */
function press(id, start, { decision = { acknowledged: true }, after = async () => {} } = {}) {
  return navigator.locks.request(reviewLock(id), async () => {
    try {
      await start();
      await check(id);
      const approval = await findApproval(id);
      await approve(id, approval.revision, decision);
      await after();
      return inEnglish(wholeReview(approval));
    } finally {
      await endReview(id);
    }
  });
}

async function sign({ id }, options = {}) {
  const step = await stepOf({ id });
  return press(step.id, () => reviewStep(id, step.id), { after: () => keepResult(id), ...options });
}

const inEther = (fields = {}) => ({
  price: ONE_ETHER,
  option: {
    amount: ONE_ETHER,
    actions: [pay.transaction({ to: CAROL, value: '0xde0b6b3a7640000', ...fields })],
  },
});
const inCoin = (...actions) => ({ amount: pay.inToken(5n, coin, 'COIN', 18), actions });

describe('to the end', () => {
  test.each(['succeeded', 'failed', 'expired', 'cancelled'])(
    'a payment runs to %s',
    async (ending) => {
      const payment = await choose({ ending, option: { isBuilt: true } });
      const { rows } = await sign(payment);
      expect(rows.slice(0, 3).map(({ text }) => text)).toEqual([
        '12.50 USD',
        '12.5 USDC',
        'Corner shop',
      ]);
      const stored = inspect(await findPayment(payment.id), { depth: null });
      await finish(payment);

      const [[{ data }]] = payment.accepted;
      expect(stored).toContain('ciphertext');
      expect(stored).not.toContain(data[0].slice(2, 66));
      expect(await findPayment(payment.id)).toMatchObject({
        status: ending,
        steps: [{ signature: undefined }],
      });
      expect(payment.calls('confirm')).toHaveLength(1);
      expect((await unfinishedPayments()).map(({ id }) => id)).not.toContain(payment.id);
    },
  );

  test('a Permit2 approval is mined before the signature is asked for', async () => {
    const payment = await choose({
      option: inCoin(pay.approval(coin), pay.permit2Transfer(coin, 5n)),
    });
    const [, second] = (await findPayment(payment.id)).steps;
    await expect(reviewStep(payment.id, second.id)).rejects.toThrow('moved on');
    const { warnings } = await sign(payment);
    expect(warnings).toContainEqual({
      level: 'notice',
      text: expect.stringContaining('pays nothing yet'),
    });
    await finish(payment);
    expect(payment.calls('confirm')).toEqual([]);
    await sign(payment);
    await finish(payment);
    expect(await findPayment(payment.id)).toMatchObject({ status: 'succeeded', txId: pay.TX_ID });
  });

  test('the gateway sees the chosen accounts only, and no id that links two payments', async () => {
    const [first, second] = [gateway.create(), gateway.create()];
    const { options } = await quotePayment(first.id, [bob]);
    await quotePayment(second.id, [bob]);
    const [{ body, headers }] = first.calls();
    expect(body.accounts).toContain(`eip155:50:${BOB}`);
    expect(
      body.accounts.filter((account) => !/^eip155:\d+:/.test(account) || !account.endsWith(BOB)),
    ).toEqual([]);
    expect(headers['client-id']).not.toBe(second.calls()[0].headers['client-id']);
    expect(textOf(options[0].problem)).toContain('did not offer');
  });
});

describe('never twice', () => {
  test('a confirmation whose answer is lost is not sent again', async () => {
    const payment = await choose({
      intercept: { confirm: (pass) => pass().then(() => Promise.reject(HANG_UP)) },
    });
    await sign(payment);
    await expect(advancePayment(payment.id)).rejects.toThrow('cannot be reached');
    await finish(payment);
    expect([await statusOf(payment), payment.calls('confirm').length]).toEqual(['succeeded', 1]);
  });

  test('once the gateway may have the signature, the link gets that one and no other', async () => {
    const payment = await choose({ intercept: { confirm: () => Promise.reject(409) } });
    const step = await stepOf(payment);
    await sign(payment);
    await expect(advancePayment(payment.id)).rejects.toThrow('has run out');
    await dropPayment(payment.id);
    const { bill, options } = await quotePayment(payment.id, [alice]);
    await choosePayment(bill, options[0]);
    expect(await findPayment(payment.id)).toMatchObject({
      isPutAside: true,
      steps: [{ id: step.id }],
    });
    await expect(reviewStep(payment.id, step.id)).rejects.toThrow('moved on');

    payment.intercept = {};
    await finish(payment);
    const [first, second] = payment.calls('confirm');
    expect([second.body, await statusOf(payment)]).toEqual([first.body, 'succeeded']);
  });

  test('a transfer counts though its page closed at once and the history was cleared', async () => {
    const before = await nonce();
    const payment = await choose(inEther({ nonce: '0x63', gasPrice: '0xffffffffff' }));
    const step = await stepOf(payment);
    await sign(payment, { after: undefined });
    await until('its receipt', async () => (await findActivity(step.id)).status === 'confirmed');
    await clearHistory([{ networkId: 'eip155:1', address: ALICE }]);
    await expect(reviewStep(payment.id, step.id)).rejects.toThrow('moved on');
    await dropPayment(payment.id);
    await finish(payment);
    expect([await statusOf(payment), await nonce()]).toEqual(['succeeded', before + 1]);
  });

  test.each(['speed-up', 'cancel'])('a %s of its transaction is followed', async (how) => {
    const payment = await choose(inEther());
    const step = await stepOf(payment);
    await anvil.rpc('evm_setAutomine', false);
    await sign(payment);
    const id = crypto.randomUUID();
    await press(id, async () => startReview(id, await replacementIntent(step.id, how)));
    await anvil.rpc('evm_setAutomine', true);
    await anvil.rpc('evm_mine');
    await finish(payment);
    if (how === 'speed-up') {
      expect(payment.accepted).toEqual([
        [{ type: 'walletRpc', data: [(await findActivity(id)).hash] }],
      ]);
    } else {
      expect(textOf((await stepOf(payment)).problem)).toContain('cancelled');
      await sign(payment);
      await finish(payment);
    }
    expect(await statusOf(payment)).toBe('succeeded');
  });

  test('a link that was paid elsewhere meanwhile is not signed for, nor is its signature given out', async () => {
    const [unsigned, signed] = [await choose(), await choose()];
    await sign(signed);
    for (const payment of [unsigned, signed]) payment.status = 'succeeded';
    await expect(sign(unsigned)).rejects.toThrow('no longer waits');
    await finish(signed);
    expect([await statusOf(unsigned), signed.calls('confirm')]).toEqual(['succeeded', []]);
  });

  test('a payment of which nothing went out can be started over', async () => {
    const payment = await choose();
    await sign(payment);
    await dropPayment(payment.id);
    expect(await findPayment(payment.id)).toBeUndefined();
  });
});

describe('what is signed, beside what was asked', () => {
  async function warningsOf(terms, level = 'danger') {
    const payment = await findPayment((await choose(terms, [alice, bob])).id);
    const { warnings } = await remarksOn(payment, payment.steps[0]);
    return inEnglish(warnings)
      .filter((warning) => warning.level === level)
      .map(({ text }) => text);
  }
  const asking = (...actions) => ({ option: { actions } });
  const offering = (value) => ({
    option: { amount: pay.inToken(value), actions: [pay.authorization(value)] },
  });

  test('honest payments have no danger', async () => {
    for (const terms of [
      {},
      inEther(),
      offering(13_125_000n),
      { price: pay.inToken(PRICE) },
      asking(pay.authorization(PRICE - 1n), pay.authorization(1n)),
      asking(pay.transfer(pay.USDC, PRICE)),
      asking(pay.approval(pay.USDC), pay.permit2Transfer(pay.USDC, PRICE)),
    ])
      expect(await warningsOf(terms)).toEqual([]);
    expect(await warningsOf({}, 'notice')).toEqual([]);
    expect(await warningsOf(offering(PRICE + 1n), 'notice')).toEqual([
      expect.stringContaining('12.500001 USDC'),
    ]);
    expect(await warningsOf({ ...inEther(), price: pay.dollars(1n) }, 'notice')).toEqual([
      expect.stringContaining('no exchange rates'),
    ]);
  });

  test.each([
    ['more', () => asking(pay.authorization(PRICE + 1n)), 'sign for 12.500001 USDC'],
    ['less', () => asking(pay.authorization(1n)), 'sign for 0.000001 USDC'],
    [
      'the price twice',
      () => asking(pay.authorization(PRICE), pay.authorization(PRICE)),
      'sign for 25 USDC',
    ],
    ['another token', () => asking(pay.authorization(PRICE, { token: coin })), 'another token'],
    [
      'the coin for a token',
      () => asking(pay.transaction({ to: CAROL, value: '0xbebc20' })),
      'another token',
    ],
    ['another chain', () => asking(pay.authorization(PRICE, { chainId: 50 })), 'this is for XDC'],
    [
      'another signer',
      () => asking(pay.authorization(PRICE, { signer: BOB, from: BOB })),
      'another account',
    ],
    ['another owner', () => asking(pay.authorization(PRICE, { from: BOB })), 'another account'],
    [
      'an approval of a stranger',
      () => asking(pay.approval(pay.USDC, CAROL), pay.permit2Transfer(pay.USDC, PRICE)),
      'any amount',
    ],
    [
      'a Permit2 approval that nothing needs',
      () => asking(pay.approval(pay.USDC), pay.authorization(PRICE)),
      'any amount',
    ],
    ['a false Permit2', () => asking(pay.permit2Transfer(pay.USDC, PRICE, CAROL)), 'cannot read'],
    ['a message', () => asking(pay.rpcAction('personal_sign', ['Hello', ALICE])), 'cannot read'],
    [
      'an unknown call',
      () => asking(pay.transaction({ to: coin, data: '0x12345678' })),
      'cannot read',
    ],
    ['a dear option', () => offering(13_125_001n), 'takes 13.125001 USDC'],
    [
      'another price in the same token',
      () => ({ price: pay.inToken(PRICE - 1n) }),
      'asks 12.499999 USDC',
    ],
    [
      'false decimals',
      () => ({
        option: {
          amount: pay.inToken(PRICE * 1000n, pay.USDC, 'USDC', 9),
          actions: [pay.authorization(PRICE * 1000n)],
        },
      }),
      'on its chain it is 12500 USDC',
    ],
    [
      'a false symbol',
      () => ({
        option: { amount: pay.inToken(5n, coin, 'USDC', 18), actions: [pay.transfer(coin, 5n)] },
      }),
      '5 COIN',
    ],
    [
      'a token that is none',
      () => ({ option: { amount: pay.inToken(5n, BOB), actions: [pay.transfer(BOB, 5n)] } }),
      'could not be read',
    ],
  ])('%s is a danger', async (_name, terms, words) => {
    expect(await warningsOf(terms())).toContainEqual(expect.stringContaining(words));
  });

  test('the worker signs past a danger only once it is acknowledged', async () => {
    const payment = await choose(asking(pay.authorization(PRICE + 1n)));
    await expect(sign(payment, { decision: {} })).rejects.toThrow('Acknowledge');
    await sign(payment);
    expect(await stepOf(payment)).toBeUndefined();
  });

  test.each([
    [
      'an account that was not chosen',
      [pay.authorization(PRICE, { signer: BOB })],
      'did not choose',
    ],
    ['an unknown chain', [pay.authorization(PRICE, { chainId: 999_999 })], 'cannot pay on'],
    ['an unknown method', [pay.rpcAction('eth_sign', [ALICE, '0x00'])], 'does not pay with'],
    [
      'a domain of another chain',
      [pay.typedAction({ domain: { chainId: 5 }, types: { A: [] }, message: {} })],
      'chainId',
    ],
    ['too many actions', Array(9).fill(pay.authorization(1n)), '1 to 8'],
  ])('%s is refused', (_name, actions, words) =>
    expect(choose(asking(...actions))).rejects.toThrow(words),
  );

  test('a form must be on https or loopback', async () => {
    const forms = ['https://form.example/', 'http://form.example/', 'javascript:alert(1)', null];
    const { id } = gateway.create({
      options: forms.map((url) => ({ collectData: { url, fields: [{ required: true }] } })),
    });
    const { options } = await quotePayment(id, [alice]);
    expect(options.map(({ formUrl, problem }) => formUrl ?? Boolean(problem))).toEqual([
      forms[0],
      true,
      true,
      true,
    ]);
  });
});

describe('a gateway that fails', () => {
  const WORDS = {
    400: 'did not accept the request',
    401: 'does not know the app id',
    403: 'no right',
    404: 'no such payment',
    409: 'has run out',
    410: 'has expired',
    418: 'HTTP 418',
    422: 'refused the account or its signature',
    429: 'too many requests',
    451: 'legal reasons',
    500: 'has a fault',
  };

  test.each(Object.entries(WORDS))(
    'HTTP %s has its own words at each call',
    async (status, words) => {
      const fail = () => Promise.reject(Number(status));
      await expect(choose({ intercept: { options: fail } })).rejects.toThrow(words);
      await expect(
        choose({ intercept: { fetch: fail }, option: { isBuilt: true } }),
      ).rejects.toThrow(words);
      const payment = await choose({ intercept: { confirm: fail } });
      await sign(payment);
      if (status !== '410') await expect(advancePayment(payment.id)).rejects.toThrow(words);
      else await finish(payment);
      payment.intercept = {};
      await finish(payment);
      expect(await statusOf(payment)).toBe(status === '410' ? 'expired' : 'succeeded');
    },
  );

  test.each(['<html>', '{"options":[]}', `"${'x'.repeat(3e6)}"`])(
    'answer %# is named as unreadable',
    (reply) =>
      expect(choose({ intercept: { options: () => reply } })).rejects.toThrow('cannot read'),
  );

  test('with no app id it is not called, and the project id stands in for one', async () => {
    const payment = gateway.create();
    await useSettings({ appId: '' });
    await expect(quotePayment(payment.id, [alice])).rejects.toThrow('needs an app id');
    expect(payment.calls()).toEqual([]);
    await changeSettings({ walletConnect: { projectId: pay.APP_ID, relayUrl: '' } });
    expect((await quotePayment(payment.id, [alice])).options).toHaveLength(1);
  });

  test('any reply or action gives a value or a coded error', async () => {
    const accounts = await listAccounts();
    const any = fc.jsonValue({ maxDepth: 2 });
    /** The value, with one part of it swapped for anything. */
    const damaged = (value) =>
      typeof value !== 'object'
        ? any
        : fc.oneof(
            any,
            ...Object.keys(value).map((key) =>
              damaged(value[key]).map((part) =>
                Object.assign(structuredClone(value), { [key]: part }),
              ),
            ),
          );
    const { price, options } = gateway.create({
      option: { actions: [], collectData: { fields: [{}] } },
    });
    const offer = {
      info: { status: 'failed', amount: price, expiresAt: 1, merchant: { name: 'M' } },
      options,
    };
    for (const [sound, read] of [
      [offer, readOffer],
      [{ status: 'succeeded', isFinal: true, pollInMs: 1, info: { txId: '0x' } }, readReport],
      [pay.authorization(1n), (value) => readAction(value, accounts)],
      [pay.transfer(coin, 1n), (value) => readAction(value, accounts)],
    ]) {
      expect(await read(sound)).toBeDefined();
      await fc.assert(
        fc.asyncProperty(damaged(sound), async (value) => {
          await Promise.try(read, value).catch((error) => expect(error).toBeInstanceOf(CodedError));
        }),
        { numRuns: 500 },
      );
    }
  });
});
