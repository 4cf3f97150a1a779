// The main flow of every injected name, through the playground, in both browsers.
import { readdirSync, readFileSync } from 'node:fs';
import { parseEther } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../support/launch.ts';
import { expectStatuses, openFile, payTable } from '../support/payment-screen.ts';
import { play, startPlayground } from '../support/playground.ts';
import { dataOf, importWallet } from '../support/screens.ts';

describe.each(['chrome', 'firefox'])('in %s', (kind) => {
  let session, playground, home, page;

  beforeAll(async () => {
    [session, playground] = await Promise.all([launch({ kind }), startPlayground()]);
    home = await importWallet(session);
    page = await session.visit(playground.url);
  });
  afterAll(async () => {
    await session?.close();
    playground?.close();
  });

  test.each(['ethereum', 'xdc', 'platon', 'starcoin', 'pelagus'])(
    'window.%s connects, signs and sends',
    async (name) => {
      await play(session, page, name, 'use-local-node');
      expect(JSON.parse(await play(session, page, name, 'connect'))).toHaveLength(1);
      expect(await play(session, page, name, 'sign')).toMatch(/^0x[0-9a-f]{130,}$/);
      const hash = await play(session, page, name, 'send');
      const row = () => Promise.all(['hash', 'status'].map((key) => dataOf(home, 'activity', key)));
      await expect.poll(row).toEqual([hash, 'confirmed']);
    },
  );

  test('its XDC chain pays each sample file', async () => {
    for (const name of readdirSync('docs/samples')) {
      await openFile(home, readFileSync(`docs/samples/${name}`, 'utf8'), name);
      await payTable(home);
      await expectStatuses(home, ['paid', 'paid', 'paid']);
    }
    const creditor = '0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc';
    const heldAt = async (block) =>
      BigInt(await playground.nodes.xdc.rpc('eth_getBalance', creditor, block));
    expect((await heldAt('latest')) - (await heldAt('earliest'))).toBe(4n * parseEther('19.75'));
  });
});
