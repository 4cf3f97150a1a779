// The stand-in against what neo-go answered to the same requests.
import { expect, test } from 'vitest';
import { following } from '../../../../src/chains/neo/following.ts';
import { startNeoNode } from '../../../support/nodes/neo/node.ts';
import { ALICE, GAS, NEO, ONE_GAS, tx, u } from '../../../support/nodes/neo/sdk.ts';
import { replayer } from '../../../support/nodes/replay.ts';
import { callRpc } from '../../../support/system/server.ts';
import recorded from '../../../vectors/recorded/neo.json' with { type: 'json' };

const { exchanges } = recorded;
const lookUps = (when: string) =>
  ['gettransactionheight', 'getapplicationlog'].map((method) => `${method}: ${when}`);
const broadcasts = (...cases: string[]) => cases.map((name) => `broadcast: ${name}`);

test('the stand-in answers as neo-go did', async ({ onTestFinished }) => {
  const node = await startNeoNode();
  onTestFinished(node.close);
  Object.assign(node, { count: 7, isMining: false });
  const { same, alike, unplayed } = replayer(recorded, () => node.url);
  async function sameStack(about: string) {
    const { given, real } = await alike(about);
    expect([given.state, given.exception, given.stack]).toEqual([
      real.state,
      real.exception,
      real.stack,
    ]);
  }

  for (const about of ['version', 'unclaimed GAS', 'staking: getAccountState, holding, no vote'])
    await alike(about);
  for (const about of [
    'GAS transfer with ASSERT',
    'transfer that returns false',
    'false with ASSERT',
  ])
    await sameStack(`dry run: ${about}`);
  for (const about of ['balanceOf', 'staking: vote for an unregistered key'])
    await sameStack(about);
  await same('header past the head', 'state of no contract', 'iterator: unknown session');
  await same('network fee', 'network fee with an empty witness');

  await same('getrawtransaction: never sent', ...lookUps('never sent'));
  await same(...broadcasts('accepted', 'same bytes while pending'));
  await same('getrawtransaction: pending', ...lookUps('pending'));
  node.mine();
  for (const about of lookUps('mined')) await alike(about);
  await same(
    ...broadcasts('same bytes after mining', 'no GAS at all', 'signed for testnet', 'expired'),
    ...broadcasts('network fee one unit short', 'network fee under the price of its bytes'),
    ...broadcasts('valid for too long', 'system fee over the block limit'),
    ...broadcasts('bytes that are no transaction'),
    Object.keys(exchanges).find((about) => about.includes('with the same nonce')),
  );

  const [again, later] = ['while its replacement is pending', 'after its replacement is mined'].map(
    (when) => `broadcast: the replaced one again, ${when}`,
  );
  await callRpc(node.url, 'sendrawtransaction', exchanges[again].params);
  const replacement = 'replacement by a Conflicts attribute';
  await same(...broadcasts(`${replacement}, underpriced`, `${replacement}, accepted`), again);
  node.mine();
  await same('getrawtransaction: replaced', later);

  const [second] = broadcasts('the fees of two pending ones exceed the balance');
  const first = tx.Transaction.deserialize(u.base642hex(exchanges[second].params[0]));
  node.fund(GAS, { scriptHash: `0x${first.signers[0].account.toBigEndian()}` }, 2n * ONE_GAS);
  node.pool.set('another like it', first);
  await same(second);

  node.count += 20;
  await same(...broadcasts('same bytes after mining and after validUntilBlock'));
  node.fund(NEO, ALICE, 0n);
  for (const about of ['getAccountState, no NEO', 'vote with no NEO'])
    await sameStack(`staking: ${about}`);
  expect([...unplayed]).toEqual([]);
});

test('no refusal of bytes that neo-go holds or has mined counts as one', () => {
  const refusals = Object.entries(exchanges).filter(
    ([, { method, error }]) => error && method === 'sendrawtransaction',
  );
  for (const [about, { error }] of refusals) {
    const isEcho = about.includes('same bytes') || error.code === -510;
    expect(following.judge(error), about).toBe(isEcho ? 'echo' : 'refusal');
  }
});
