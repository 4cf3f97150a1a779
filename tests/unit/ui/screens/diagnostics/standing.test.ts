import { describe, expect, test } from 'vitest';
import { standingOf } from '../../../../../src/ui/screens/diagnostics/standing.ts';

describe('the standing of a URL', () => {
  const answers = (heads, latencies = []) =>
    heads.map((head, round) => ({
      ...{ state: 'answers', round },
      ...{ head: BigInt(head), latencyMs: latencies[round] ?? 20 },
    }));

  test.each([
    ['two blocks behind', answers([98]), answers([100]), 'healthy', 2n],
    ['three behind', answers([97]), answers([100]), 'lagging', 3n],
    ['stuck', answers([100, 100, 100]), answers([100, 105, 110]), 'lagging', 10n],
    ['quicker to answer on a fast chain', answers([100, 120]), answers([108, 128]), 'healthy', 8n],
    ['yet to answer this round', answers([100]), answers([100, 120]), 'healthy', 0n],
    ['slow once', answers([1, 1, 1], [20, 20, 3000]), [], 'healthy', 0n],
    ['slow twice', answers([1, 1, 1], [1500, 3000, 20]), [], 'slow', 0n],
    ['syncing', [{ ...answers([100])[0], syncTarget: 900n }], [], 'syncing', 800n],
    [
      'syncing towards no block yet',
      [{ ...answers([0])[0], syncTarget: 0n }],
      [],
      'syncing',
      undefined,
    ],
    ['alone, with an old head', [{ ...answers([100])[0], oldSince: 0 }], [], 'stalled', undefined],
    [
      'old beside a fresh one',
      [{ ...answers([9])[0], oldSince: 0 }],
      answers([99]),
      'lagging',
      90n,
    ],
    ['beside another chain', answers([1]), [{ state: 'wrong-chain', round: 0 }], 'healthy', 0n],
  ])('%s', (_name, history, other, state, lag) => {
    expect(standingOf(history, [history, other])).toMatchObject({ state, lag });
  });
});
