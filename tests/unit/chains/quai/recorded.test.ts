// The stand-in against what go-quai answered to the same requests.
import { expect, test, vi } from 'vitest';
import { following } from '../../../../src/chains/quai/following.ts';
import { startQuaiNode } from '../../../support/nodes/quai/node.ts';
import { replayer } from '../../../support/nodes/replay.ts';
import recorded from '../../../vectors/recorded/quai.json' with { type: 'json' };

vi.mock('webextension-polyfill', () => ({ default: {} }));

const { exchanges } = recorded;
const BASE_FEE = BigInt(/want (\d+)/.exec(exchanges['price under the base fee'].error.message)[1]);

test('the stand-in answers as go-quai did', async ({ onTestFinished }) => {
  const node = await startQuaiNode(9);
  onTestFinished(node.close);
  Object.assign(node.baseFees, { latest: BASE_FEE, next: BASE_FEE });
  await node.anvil('anvil_setBalance', exchanges.balance.params[0], exchanges.balance.result);
  await node.setMining(false);
  const { same, alike, unplayed } = replayer(recorded, () => node.url);

  await same('chain id', 'balance', 'eth_ balance, lower case', 'locked balance');
  await same('balance, lower case', 'balance, no block', 'balance of an Ethereum address');
  await same('quai_feeHistory', 'web3_clientVersion', 'block beyond the head');
  await same('by hash: never sent', 'receipt: never sent');
  await same('price under the base fee', 'no funds', 'wrong chain', 'too little gas');
  await same('fee over the default cap', 'not protobuf', 'more gas than a block holds');

  await same('accepted', 'receipt: pending', 'count, pending, with one in the pool');
  for (const about of ['gas price', 'by hash: pending']) await alike(about);
  await same('same bytes again while pending', 'replacement at the same price');
  await same('replacement just under 5% more', 'replacement at 5% more');
  await same('by hash: replaced, before mining', 'receipt: replaced, before mining');
  await same('replaced bytes again, before mining', 'nonce gap', 'count, pending, with a gap');

  await node.setMining(true);
  await same('same bytes at once after mining', 'by hash: replaced, after mining');
  await same('nonce used by another');
  for (const about of ['by hash: mined', 'eth_ by hash: mined', 'receipt: mined'])
    await alike(about);
  for (const about of ['block', 'eth_ block']) await alike(about, ['latest', false]);

  await same('estimate: payment to an account that exists', 'estimate: payment to a new account');
  await same('estimate: more than the balance', 'estimate: to another zone');
  await same('logs over too wide a range', 'logs past the head');
  expect([...unplayed]).toEqual([]);
});

test('each of its refusals of a transaction is a known one', () => {
  for (const [about, { method, error }] of Object.entries(exchanges)) {
    if (method !== 'quai_sendRawTransaction' || !error || about === 'not protobuf') continue;
    const isEcho = /same bytes|nonce used/.test(about);
    expect(following.judge(error), about).toBe(isEcho ? 'echo' : 'refusal');
  }
});
