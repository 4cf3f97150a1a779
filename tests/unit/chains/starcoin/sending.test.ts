// The family from check to receipt, against the stand-in node.

import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { starcoin as family } from '../../../../src/chains/starcoin/family.ts';
import { NETWORKS } from '../../../../src/chains/starcoin/networks.ts';
import { readTransaction } from '../../../../src/chains/starcoin/transaction.ts';
import { formatAmount } from '../../../../src/model/amount.ts';
import {
  CALL_GAS,
  FALSE_STC,
  GOLD,
  NEW_ACCOUNT_GAS,
  newAccount,
  SHOP,
  STC,
} from '../../../support/nodes/starcoin/ledger.ts';
import { startStarcoinNode } from '../../../support/nodes/starcoin/node.ts';
import {
  ALICE,
  BOB,
  byteString,
  CAROL,
  callData,
  sdk,
  toBytes,
  transferData,
  u128,
} from '../../../support/nodes/starcoin/sdk.ts';
import { callRpc, rpcError } from '../../../support/system/server.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown, inEnglish } from '../../../support/unit/reviews.ts';

const starcoin = asShown(family);

let node, sender;

beforeEach(async () => {
  node = await startStarcoinNode();
  const network = { ...NETWORKS.find(({ id }) => id === 'starcoin:254'), rpcUrls: [node.url] };
  sender = { network, address: ALICE.displayAddress, publicKey: ALICE.publicKey, pending: [] };
});
afterEach(() => node.close());

const PAYMENT = { to: CAROL.address, value: '0x59682f00' };
const buy = (amount: bigint) => ({
  data: callData(
    `${SHOP}::buy`,
    [],
    [u128(amount), toBytes(ALICE.address), byteString(Buffer.from('gift'))],
  ),
});

async function check(fields, transaction = readTransaction(fields)) {
  const { review, steps, refusal } = await starcoin.checkTransactions([transaction], sender);
  return {
    plan: steps?.[0].plan,
    refusal,
    headline: review.headline,
    changes: review.changes.map(formatAmount),
    warnings: review.warnings.map(({ level, text }) => `${level}: ${text}`),
    rows: Object.fromEntries(
      review.rows.map((row) => [row.label, row.text ?? row.address ?? row.rows]),
    ),
  };
}

async function send(checking) {
  const { plan } = await checking;
  const signed = await keyed.signPlan(starcoin, plan, sender, toBytes(ALICE.privateKey));
  await starcoin.following.broadcast(signed, sender.network);
  sender.pending.push(signed);
  return signed;
}

const status = (signed) => starcoin.following.status(signed, sender).then(inEnglish);
const answering = (name: string, answer) => {
  node.intercept = (method, _params, pass) => (method === name ? answer(pass) : pass());
};
const refuse = () => {
  throw rpcError(-32601, 'Method not found');
};

test('a balance keeps every digit, and a new account has none', async () => {
  node.accounts[ALICE.address].balances[STC] = 2n ** 100n + 1n;
  expect(await starcoin.balance(sender)).toBe(2n ** 100n + 1n);
  expect(await starcoin.balance({ ...sender, address: BOB.displayAddress })).toBe(0n);
});

test('the stand-in refuses a signature over other bytes', async () => {
  const { raw } = await send(check(PAYMENT));
  const forged = raw.replace('002f6859', '012f6859');
  await expect(callRpc(node.url, 'txpool.submit_hex_transaction', [forged])).rejects.toThrow(
    'signature',
  );
});

describe('gas and expiry', () => {
  test("the limit is half above the dry run, and expiry is by the node's clock", async () => {
    const checked = await check({ ...PAYMENT, nonce: '0x9' });
    expect(checked).toMatchObject({
      headline: 'wants to send 1.5 STC',
      changes: ['-1.5 STC'],
      warnings: [],
      rows: { To: CAROL.displayAddress, 'Network fee': '0.0001 STC', 'Fee at most': '0.00015 STC' },
    });
    const signed = await send(checked);
    expect(node.mined.get(signed.hash).raw).toMatchObject({
      sequence_number: 0n,
      max_gas_amount: 150_000n,
      gas_unit_price: 1n,
      expiration_timestamp_secs: BigInt(node.now + 1800),
    });
    expect(await status(signed)).toEqual({
      state: 'mined',
      blockHash: node.blocks[1].header.block_hash,
      succeeded: true,
      block: 1n,
      fee: CALL_GAS,
    });
  });

  test("a site's price, multiplier and lifetime are used, and a steep price is pointed out", async () => {
    const checked = await check({
      ...PAYMENT,
      gasPrice: '0x64',
      addGasBufferMultiplier: '2.5',
      expiredSecs: '0xa',
    });
    expect(checked.rows).toMatchObject({
      'Fee at most': '0.025 STC',
      Expires: '10 seconds after you confirm',
    });
    expect(checked.warnings).toEqual([expect.stringContaining('100 times the network')]);
    expect(node.mined.get((await send(checked)).hash).raw).toMatchObject({
      max_gas_amount: 250_000n,
      gas_unit_price: 100n,
      expiration_timestamp_secs: BigInt(node.now + 10),
    });
  });

  test.each([undefined, '0x989680', '0x10'])(
    'a small account sends all it can to a new one, with gas %s',
    async (gas) => {
      node.accounts[ALICE.address].balances[STC] = NEW_ACCOUNT_GAS + 7n;
      const checked = await check({ to: BOB.address, value: '0x7', gas });
      expect(checked.warnings).toEqual(
        gas ? [expect.stringContaining('so it was set to 900007')] : [],
      );
      await send(checked);
      expect(node.accounts[BOB.address].balances[STC]).toBe(7n);
      expect(node.accounts[ALICE.address].balances[STC]).toBe(0n);
    },
  );

  test('an account with no STC is told so, and still sees the transaction', async () => {
    delete node.accounts[ALICE.address];
    const { refusal, rows, plan } = await check({ ...PAYMENT, gas: '0x989680' });
    expect(refusal).toMatchObject({
      code: -32603,
      message: expect.stringContaining('too little STC'),
    });
    expect([plan, rows.To]).toEqual([undefined, CAROL.displayAddress]);
  });

  test('what no block would take is not signed, even with a gas limit', async () => {
    node.accounts[ALICE.address].authKey = BOB.authKey;
    const { refusal } = await check({ ...PAYMENT, gas: '0x989680' });
    expect(refusal.message).toContain('key has been changed');
  });
});

describe('the preview', () => {
  test('a call shows its function, arguments and balance changes', async () => {
    expect(await check(buy(2_500_000n))).toMatchObject({
      changes: ['-0.0025 STC', '2.5 GOLD'],
      warnings: [],
      rows: {
        Function: `${SHOP}::buy`,
        Arguments: [
          { label: '1 (u128)', text: '2500000' },
          { label: '2 (address)', address: ALICE.displayAddress },
          { label: '3 (vector<u8>)', text: '"gift"' },
        ],
        'Token GOLD': GOLD,
      },
    });
  });

  test('a block during the check does not falsify the changes', async () => {
    answering('contract.dry_run_raw', (pass) => {
      const output = pass();
      node.intercept = undefined;
      node.accounts[ALICE.address].balances[STC] -= 2_000_000n;
      return output;
    });
    expect((await check(buy(2_500_000n))).changes).toEqual(['-0.0025 STC', '2.5 GOLD']);
  });

  test.each([
    [
      'a script',
      () => sdk.utils.tx.encodeTransactionScript(Uint8Array.of(1, 2), [], ['0x07']),
      { Code: '2 bytes' },
    ],
    [
      'a package',
      () => sdk.utils.tx.encodePackage(ALICE.address, ['0x0102', '0x03']),
      { Modules: '2, of 3 bytes' },
    ],
  ])('%s is signed as it came', async (_name, build, rows) => {
    const data = sdk.encoding.bcsEncode(build());
    const checked = await check({ data });
    expect(checked.rows).toMatchObject({
      ...rows,
      'Dry run': expect.stringContaining('No balance changes'),
    });
    expect(sdk.encoding.bcsEncode(node.mined.get((await send(checked)).hash).raw.payload)).toBe(
      data,
    );
  });

  test('a token named STC does not pass for the coin', async () => {
    const { headline, changes } = await check({
      data: transferData(FALSE_STC, BOB.address, 10n ** 9n),
    });
    expect([headline, changes]).toEqual(['wants to send a token', ['-1 STC (not the real coin)']]);
  });

  test('a token whose decimals are unknown is shown in its smallest units', async () => {
    answering('contract.call_v2', refuse);
    const { changes } = await check({ data: transferData(GOLD, BOB.address, 5n) });
    expect(changes).toEqual(['-5 smallest units of GOLD']);
  });

  test.each([
    [undefined, false],
    [refuse, false],
    [refuse, undefined],
  ])('a recipient that has not accepted the token is noticed', async (dryRun, autoAccept) => {
    node.accounts[BOB.address] = { ...newAccount(), autoAccept };
    if (dryRun) answering('contract.dry_run_raw', dryRun);
    const data = transferData(GOLD, BOB.address, 5n);
    const { warnings, plan } = await check({ data });
    expect(warnings.filter((text) => text.includes('has not accepted this token'))).toHaveLength(1);
    expect(plan).toBeUndefined();

    node.intercept = undefined;
    node.accounts[BOB.address].balances[GOLD] = 0n;
    expect((await check({ data })).warnings).toEqual([]);
  });

  test.each([
    [callData(`${SHOP}::entrust`), 'hands control'],
    [
      callData(`${SHOP}::rekey`, [], [byteString(toBytes(BOB.authKey))]),
      "changes the account's key",
    ],
    [callData('0x1::Account::rotate_authentication_key_entry'), "changes the account's key"],
  ])('giving the account away is a danger (%#)', async (data, text) => {
    expect((await check({ data })).warnings).toContainEqual(
      expect.stringMatching(`^danger: .*${text}`),
    );
  });

  test('an abort is given in words, before and after', async () => {
    const words = `${SHOP} stopped it with code 775 (an argument is invalid)`;
    expect((await check(buy(0n))).refusal.message).toContain(words);
    expect((await check({ ...PAYMENT, value: '0xffffffffffff' })).refusal.message).toContain(
      'balance is too small',
    );

    const forced = await check({ ...buy(0n), gas: '0x989680' });
    expect(forced.warnings).toEqual([
      expect.stringMatching(/^notice: .*code 775/),
      'danger: Valise cannot tell what this would move.',
    ]);
    expect(await status(await send(forced))).toMatchObject({
      succeeded: false,
      problem: `It failed: ${words}.`,
    });
  });

  test.each([
    ['is refused', refuse],
    ['lists no writes', (pass) => ({ ...pass(), write_set: [] })],
    ['has an unknown status', (pass) => ({ ...pass(), status: 'Fine' })],
  ])('a dry run that %s reads as unknown, never as no changes', async (_name, answer) => {
    answering('contract.dry_run_raw', answer);
    const { rows, warnings } = await check({ ...buy(5n), gas: '0x989680' });
    expect([rows['Balance changes'], rows['Dry run']]).toEqual(['Unknown', undefined]);
    expect(warnings).toContainEqual(
      expect.stringMatching(/^danger: .*cannot tell what this would move/),
    );
  });

  test('a malformed dry run ends the check', async () => {
    answering('contract.dry_run_raw', (pass) => ({ ...pass(), gas_used: '-1' }));
    await expect(check(PAYMENT)).rejects.toThrow('malformed answer to contract.dry_run_raw');
  });
});

describe('the queue', () => {
  beforeEach(() => {
    node.minesAtOnce = false;
  });

  test('two sends take two numbers, also when the node has dropped the first', async () => {
    const first = await send(check(PAYMENT));
    expect(await status(first)).toEqual({ state: 'waiting' });
    node.pool = [];
    expect(await status(first)).toEqual({ state: 'unknown' });
    const checked = await check(PAYMENT);
    expect(checked.warnings).toEqual([expect.stringContaining('Earlier transactions')]);
    const second = await send(checked);
    await starcoin.following.broadcast(first, sender.network);
    node.mine();
    expect([...node.mined.keys()]).toEqual([first.hash, second.hash]);
  });

  test.each([
    ['the wallet and the pool', () => {}],
    ['the wallet alone', () => (node.pool = [])],
    ['the pool alone', () => (sender.pending = [])],
  ])('an expired transaction held by %s does not block the next', async (_name, forget) => {
    const stuck = await send(check({ ...PAYMENT, gasPrice: '0x8', expiredSecs: '0xa' }));
    node.now += 10;
    forget();
    const next = await send(check(PAYMENT));
    node.mine();
    expect(await status(next)).toMatchObject({ state: 'mined', succeeded: true });
    expect(await status(stuck)).toEqual({ state: 'overtaken' });
  });

  test('an end is proved by a block: the first that is too late, or the one with its rival', async () => {
    const late = await send(check({ ...PAYMENT, expiredSecs: '0xa' }));
    const findLoss = (signed) => starcoin.following.findLoss(signed, sender);
    node.pool = [];
    for (const seconds of [9, 1, 5]) {
      expect(await findLoss(late)).toEqual(node.head.number < 2 ? undefined : { block: 2n });
      node.now += seconds;
      node.mine();
    }
    sender.pending = [];
    const dropped = await send(check(PAYMENT));
    [node.pool, sender.pending] = [[], []];
    const rival = await send(check({ ...PAYMENT, value: '0x1' }));
    for (const _ of [4, 5, 6]) node.mine();
    expect(await findLoss(late)).toEqual({ block: 2n });
    expect(await findLoss(dropped)).toEqual({ block: 4n, by: rival.hash });
  });

  test('a replacement is not signed once its number has gone to another', async () => {
    const first = await send(check({ ...PAYMENT, expiredSecs: '0xa' }));
    const cancel = await check(undefined, starcoin.replacement(first, 'cancel', sender));
    node.now += 10;
    await send(check({ ...PAYMENT, value: '0x1' }));
    await expect(send(cancel)).rejects.toThrow('Another transaction took nonce 0');
  });

  test('a node whose blocks lag its clock does not make a transaction expired', async () => {
    const signed = await send(check(PAYMENT));
    node.now += 3600;
    expect(await status(signed)).toEqual({ state: 'waiting' });
  });

  test.each([
    ['cancel', '0x1', 2n, 0n],
    ['speed-up', '0x64', 113n, 1_500_000_000n],
  ])('%s outbids the pending one', async (how, gasPrice, raised, received) => {
    const first = await send(check({ ...PAYMENT, gasPrice }));
    const replacement = starcoin.replacement(first, how, sender);
    const second = await send(check(undefined, replacement));
    node.mine();
    expect(node.mined.get(second.hash).raw).toMatchObject({
      sequence_number: 0n,
      gas_unit_price: raised,
    });
    expect(node.accounts[CAROL.address].balances[STC]).toBe(received);
    expect(await status(first)).toEqual({ state: 'overtaken' });
    expect((await check(undefined, replacement)).refusal.message).toContain('no longer pending');
  });
});
