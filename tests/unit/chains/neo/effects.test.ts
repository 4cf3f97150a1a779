// What a Neo transaction does beside its transfers, and what is said of that before and after.
import * as fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { neo as family } from '../../../../src/chains/neo/family.ts';
import { KNOWN_TOKENS } from '../../../../src/chains/neo/known-tokens.ts';
import { NETWORKS } from '../../../../src/chains/neo/networks.ts';
import { callsIn } from '../../../../src/chains/neo/script.ts';
import { toProblem } from '../../../../src/model/errors.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { CANDIDATE, GOLD, SHOP } from '../../../support/nodes/neo/ledger.ts';
import { startNeoNode } from '../../../support/nodes/neo/node.ts';
import * as sdk from '../../../support/nodes/neo/sdk.ts';
import { callRpc } from '../../../support/system/server.ts';
import { signPlan } from '../../../support/unit/keys.ts';
import {
  asShown,
  changesOf,
  inEnglish,
  rowsOf,
  warningsOf,
} from '../../../support/unit/reviews.ts';

const neo = asShown(family);
const { ALICE, BOB, CAROL, GAS, NEO, ONE_GAS, transferCall, tx, u, wallet } = sdk;
const { methods } = neo.peer;
let node, sender, view;

beforeAll(async () => {
  node = await startNeoNode();
  const network = { ...NETWORKS[0], rpcUrls: [node.url] };
  sender = { network, address: ALICE.address, publicKey: ALICE.publicKey, pending: [] };
  view = { network, accounts: [ALICE], linkParameters: { wccv: '3' } };
});
beforeEach(() => node.reset());
afterAll(() => node.close());

const check = (params, method = 'invokeFunction') =>
  neo.checkTransactions([methods[method].ask(params, view).transaction], sender);
const checkCalls = (...invocations) => check({ invocations });
const checkOwn = (amount, token?) =>
  neo.checkTransactions(
    [neo.sending.transfer({ to: BOB.address, amount, token }, ALICE.address)],
    sender,
  );
const sign = ({ steps }) => signPlan(neo, steps[0].plan, sender, ALICE.key);
async function outcomeOf(checked) {
  const signed = await sign(checked);
  await neo.following.broadcast(signed, sender.network);
  return inEnglish(await neo.following.status(signed, sender));
}
const pay = (token, amount, to = BOB) => transferCall(token, ALICE.address, to.address, amount);
const vote = (key) => ({
  scriptHash: NEO,
  operation: 'vote',
  args: [
    { type: 'Hash160', value: ALICE.address },
    { type: 'PublicKey', value: key },
  ],
});

describe('a call that returns false', () => {
  const tooMuch = pay(NEO, 51n);
  const aborting = (call) => ({ ...call, abortOnFail: true });

  test.for([
    ['a vote', [vote(BOB.publicKey)], /failed: the NEO contract declined/],
    ['two transfers', [tooMuch, tooMuch], /failed: each of its calls/],
    [
      'one of three',
      [aborting(pay(GAS, 1n)), pay(GAS, 1n), tooMuch],
      /call 3. Its other calls stand/,
    ],
  ])('is noticed, and never confirmed: %s', async ([, calls, problem]) => {
    const checked = await checkCalls(...calls);
    expect(warningsOf(checked.review)).toEqual([expect.stringContaining('declined')]);
    expect(await outcomeOf(checked)).toMatchObject({
      succeeded: false,
      problem: expect.stringMatching(problem),
    });
  });

  test("is no failure where false is a method's answer", async () => {
    const checked = await checkCalls({ scriptHash: SHOP, operation: 'isOpen' }, vote(CANDIDATE));
    expect([warningsOf(checked.review), (await outcomeOf(checked)).succeeded]).toEqual([[], true]);
  });

  test("the calls of any script of dappkit's are read back", () => {
    const bytes = fc.oneof(
      fc.constant('41627d5b5239'),
      fc
        .uint8Array({ minLength: 1, maxLength: 300, size: 'max' })
        .map((some) => Buffer.from(some).toString('hex')),
    );
    const argument = fc.oneof(
      bytes.map((value) => ({ type: 'ByteArray', value })),
      fc.bigInt(0n, 2n ** 200n).map((value) => ({ type: 'Integer', value: `${value}` })),
    );
    const call = fc.record({
      scriptHash: fc.constantFrom(NEO, GOLD),
      operation: fc.constantFrom('transfer', 'vote', '9'),
      args: fc.array(argument, { maxLength: 3 }),
      abortOnFail: fc.boolean(),
    });
    const property = fc.property(fc.array(call, { minLength: 1, maxLength: 4 }), (calls) => {
      expect(callsIn(sdk.sdkScript(calls))).toEqual(
        calls.map(({ scriptHash, args: _args, ...rest }) => ({ contract: scriptHash, ...rest })),
      );
    });
    fc.assert(property, { seed: 17, numRuns: 50 });
  });
});

describe('what stays behind', () => {
  const sweep = (from = sender) => checkSweep(neo, from, { to: BOB.address }, undefined);

  test('sending all GAS, or nearly all, names what can then not move', async () => {
    const tokens = [KNOWN_TOKENS[0], { address: GOLD, symbol: 'GOLD', decimals: 6 }];
    const stranded = (names) => [expect.stringMatching(`^notice.*Your ${names} cannot move`)];
    expect(warningsOf((await sweep({ ...sender, tokens })).review)).toEqual(stranded('NEO.* GOLD'));
    expect(warningsOf((await checkOwn(9_997_000_000n)).review)).toEqual(stranded('NEO'));
    expect(warningsOf((await checkOwn(99n * ONE_GAS)).review)).toEqual([]);
    node.fund(NEO, ALICE, 0n);
    expect(warningsOf((await sweep()).review)).toEqual([]);
  });

  test('sending all NEO tells a voter that the vote ends', async () => {
    const warnings = async (call) => warningsOf((await checkCalls(call)).review);
    expect(await warnings(pay(NEO, 50n))).toEqual([]);
    await outcomeOf(await checkCalls(vote(CANDIDATE)));
    expect(await warnings(pay(NEO, 49n))).toEqual([]);
    expect(await warnings(pay(NEO, 50n, ALICE))).toEqual([]);
    expect(await warnings(pay(NEO, 50n))).toEqual([expect.stringContaining('ends your vote')]);
  });

  test.for([0n, 50n])('%s NEO to oneself is a claim of GAS', async (amount) => {
    node.fund('unclaimed', ALICE, 2n * ONE_GAS);
    const { review, steps } = await checkCalls(pay(NEO, amount, ALICE));
    expect([review.headline, changesOf(review)]).toEqual([
      expect.stringMatching('claim'),
      ['2 GAS'],
    ]);
    expect(inEnglish(steps[0].summary)).toEqual({ title: 'Claim of GAS' });
  });
});

describe('a co-signer of several keys', () => {
  const board = wallet.Account.createMultiSig(
    2,
    [ALICE, BOB, CAROL].map((one) => one.publicKey),
  );
  const scriptHash = `0x${board.scriptHash}`;
  const verification = board.contract.script;
  const signers = [{ scopes: 1 }, { scopes: 1, account: scriptHash }];
  const params = { invocations: [transferCall(GAS, board.address, BOB.address, 1n)], signers };
  const guessed = expect.stringContaining('priced as a single key');

  async function cosignAndSend(checked) {
    const transaction = tx.Transaction.deserialize((await sign(checked)).raw);
    const message = transaction.getMessageForSigning(sdk.MAINNET);
    const signatures = [BOB, CAROL].map((one) => wallet.sign(message, one.sdk.privateKey));
    transaction.witnesses[1] = tx.Witness.buildMultiSig(message, signatures, board);
    return callRpc(node.url, 'sendrawtransaction', [u.hex2base64(transaction.serialize(true))]);
  }

  test('is a guess until the chain has shown its script, and exact from then on', async () => {
    node.fund(GAS, { scriptHash }, ONE_GAS);
    const first = await check(params, 'signTransaction');
    expect(warningsOf(first.review)).toEqual([guessed]);
    await expect(cosignAndSend(first)).rejects.toThrow('verification error');
    await cosignAndSend(await check({ ...params, extraNetworkFee: 5_000_000 }, 'signTransaction'));

    const second = await check(params, 'signTransaction');
    expect(warningsOf(second.review)).toEqual([]);
    await cosignAndSend(second);
    expect(node.held(GAS, BOB)).toBe(2n);
  });

  test.for(['', `0c40${'11'.repeat(64)}`])(
    'is priced by its witness, signed by %j',
    async (signed) => {
      const built = {
        ...{ ...params, script: sdk.sdkScript(params.invocations), nonce: 1, systemFee: '997775' },
        ...{ networkFee: '2500000', validUntilBlock: node.count + 9 },
        witnesses: [
          { invocation: '', verification: '' },
          { invocation: u.hex2base64(signed), verification },
        ],
      };
      node.fund(GAS, { scriptHash }, ONE_GAS);
      const review = await neo.checkSignable(
        methods.signTransaction.ask(built, view).signable,
        sender,
      );
      expect(warningsOf(review)).toContainEqual(expect.stringContaining('less than the network'));
    },
  );
});

test("a refusal keeps the cause that is in the error's data", async () => {
  const checked = await checkOwn(1n);
  checked.steps[0].plan.networkFee -= 1n;
  const { code, message } = await outcomeOf(checked).catch(toProblem);
  expect([code, message]).toEqual([
    -500,
    expect.stringMatching(/^Unclassified.*: witness #0.*GAS limit/),
  ]);
});

test.for([
  [15_000, 5760, 100, 25],
  [3000, 5760, 500, 25],
  [3000, 21, 20, 1],
  [50, 86_400, 1500, 2],
])('with blocks of %i ms and a limit of %i, one lasts %i', async ([ms, limit, blocks, minutes]) => {
  node.protocol = { msperblock: ms, maxvaliduntilblockincrement: limit };
  const [checked, count] = [await checkOwn(1n), node.count];
  expect(rowsOf(checked.review).Expires).toMatch(
    `${blocks} blocks after you confirm, about ${minutes} minute`,
  );
  await outcomeOf(checked);
  expect([...node.mined.values()].at(-1).transaction.validUntilBlock).toBe(count + blocks);
});
