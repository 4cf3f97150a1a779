// The gravest requests for the published contracts, as the window draws them.
import { expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deployPublished } from '../../support/contracts/published.ts';
import {
  STRANGER,
  safeRequests,
  toExecute,
  toSign,
} from '../../support/contracts/safe-requests.ts';
import { tradeRequests } from '../../support/contracts/trade-requests.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';

const world = useWorld({ kind: 'node' });

test("a Safe's drain, its takeover and a swap for a stranger must be ticked, and honest ones not", async () => {
  const published = await deployPublished(world.anvil);
  const [trades, ofSafe] = [await tradeRequests(published), safeRequests(published)];
  const sending = (call) => ['eth_sendTransaction', [{ from: ALICE, ...call }]];
  const signing = ([call]) => ['eth_signTypedData_v4', [ALICE, toSign(published, call)]];
  const cases = {
    'safe-drain': [
      sending(toExecute(published, ofSafe.hostile['a new owner and a drain'][0])),
      ['238000 USDC'],
      'an owner',
    ],
    'safe-takeover': [
      signing(ofSafe.hostile['a takeover that looks like a transfer']),
      [],
      'delegate call',
    ],
    'swap-stranger': [sending(trades.hostile['v2: for a stranger'][0]), ['3000 USDC'], STRANGER],
    'safe-payment': [signing(ofSafe.honest['a token payment']), ['1200 USDC']],
    swap: [sending(trades.honest['v2: tokens for tokens'][0]), ['3000 USDC', '1.990031 MKR']],
  };
  for (const [name, [request, changes, danger]] of Object.entries(cases)) {
    await screens.windowClosed(world.session);
    void world.ask(...request);
    const window = await screens.approvalWindow(world.session);
    const review = await screens.readApproval(window);
    expect(review.changes, name).toEqual(changes);
    expect(await screens.has(window, 'acknowledge'), name).toBe(Boolean(danger));
    if (danger) expect(review.warnings[0], name).toContain(danger);
    await expectAccessible(window, name);
    await screens.decide(window, 'reject');
  }
});
