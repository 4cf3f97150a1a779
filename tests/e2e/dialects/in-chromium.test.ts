// Each injected name once in a real page and window, by the playground's buttons. Their tables of
// methods run in the simulated browser.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launch } from '../../support/browser/launch.ts';
import { NAMES, outputOf, playAll, startPlayground } from '../../support/browser/playground.ts';
import { STC } from '../../support/nodes/starcoin/ledger.ts';
import { ALICE, sdk, toHex, u128 } from '../../support/nodes/starcoin/sdk.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import { press } from '../../support/screens/screens.ts';

let playground, session, page, played;

beforeAll(async () => {
  [playground, session] = await Promise.all([startPlayground(), launch()]);
  const home = await openPrepared(session);
  page = await session.visit(playground.url);
  played = await playAll(session, page, home);
});

afterAll(async () => {
  await session?.close();
  playground?.close();
});

test.each(NAMES)('window.%s moves to its node, connects, signs and sends', (name) => {
  const { connect, sign, row } = played[name];
  expect(played[name]['use-local-node']).toBe('null');
  expect(JSON.parse(connect)).toHaveLength(1);
  expect(sign).toMatch(/^0x[0-9a-f]{130,}$/);
  expect(row).toBe('confirmed');
});

test("Starcoin's panel shows what its node and its SDK agree with", async () => {
  const { connect, sign, send } = played.starcoin;
  const { accounts, mined } = playground.nodes.starcoin;
  expect(JSON.parse(connect)).toEqual([ALICE.address]);
  expect(await sdk.utils.signedMessage.recoverSignedMessageAddress(sign)).toBe(ALICE.address);
  expect(mined.get(send).info.status).toBe('Executed');
  await press(page, 'starcoin-balance');
  expect(JSON.parse(await outputOf(page, 'starcoin')).raw).toBe(
    toHex(u128(accounts[ALICE.address].balances[STC])),
  );
});
