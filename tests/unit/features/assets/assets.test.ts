import 'fake-indexeddb/auto';
import { text } from 'node:stream/consumers';
import { getAddress, Interface } from 'ethers';
import * as fc from 'fast-check';
import { usdc } from 'viem/tokens';
import { expect, onTestFinished, test, vi } from 'vitest';
import { KNOWN_TOKENS } from '../../../../src/chains/evm/known-tokens.ts';
import { node } from '../../../../src/chains/evm/node.ts';
import { transfersIn } from '../../../../src/chains/evm/transfers.ts';
import { depositIn } from '../../../../src/chains/starcoin/assets.ts';
import { readTokenQuery } from '../../../../src/features/assets/add-token.ts';
import { refreshBalances } from '../../../../src/features/assets/balances.ts';
import { decodeDataUrl, readPictureUrl } from '../../../../src/features/assets/picture.ts';
import { clearHistory } from '../../../../src/features/history/clear.ts';
import { readNetworkForm } from '../../../../src/features/networks/form.ts';
import { callMany } from '../../../../src/platform/node/many.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';
import { readHost } from '../../../../src/state/sites/ethereum-choice.ts';
import { storedBalances } from '../../../../src/state/tokens.ts';
import { csvCell } from '../../../../src/ui/screens/history/csv.ts';
import { ALICE, BOB, CAROL } from '../../../support/nodes/anvil.ts';
import { sdk, serialized, toHex } from '../../../support/nodes/starcoin/sdk.ts';
import { listen, listenRpc } from '../../../support/system/server.ts';

vi.mock('webextension-polyfill', () => ({
  default: { action: { setBadgeText() {}, setBadgeBackgroundColor() {}, setTitle() {} } },
}));

const uint = (bits: bigint) => fc.bigInt({ min: 0n, max: 2n ** bits - 1n });

test("built-in addresses are checksummed, and USDC's are viem's", () => {
  for (const { address, symbol, networkId } of KNOWN_TOKENS) {
    expect(getAddress(address)).toBe(address);
    if (symbol === 'USDC') expect(address).toBe(usdc(Number(networkId.slice(7))).address);
  }
});

test('no CSV cell starts a formula, whichever separator reads it', async () => {
  expect(csvCell('=1+1')).toBe(`"'=1+1"`);
  expect(csvCell('a "b", c-d')).toBe('"a ""b"", c-d"');
  const nasty = fc.string({ unit: fc.constantFrom(...'=+-@,;" \t\r\na1') });
  await fc.assert(
    fc.property(nasty, (cell) => {
      expect(csvCell(cell)).toMatch(/^"([^"]|"")*"$/);
      for (const part of csvCell(cell).split(/[,;\t\r\n]/))
        expect(part).not.toMatch(/^[\s"]*[=+\-@]/);
    }),
  );
});

test('a slow answer does not replace a balance that was asked for later', async () => {
  const [asked, slow] = [Promise.withResolvers(), Promise.withResolvers()];
  const answers = [slow.promise, '0x2'];
  const server = await listenRpc((method) => {
    if (method !== 'eth_getBalance') return '0x309';
    asked.resolve();
    return answers.shift();
  });
  onTestFinished(server.close);
  const id = 'eip155:777';
  const coin = { symbol: 'ETH', decimals: 18 };
  await save('networks', { id, family: 'evm', name: 'Test', coin, rpcUrls: [server.url] });
  const first = refreshBalances(id, ALICE);
  await asked.promise;
  await refreshBalances(id, ALICE);
  slow.resolve('0x1');
  expect((await first).coin).toBe(1n);
  expect((await storedBalances(id, ALICE)).coin).toBe(2n);
});

test('a token id is read in decimal or hex, up to 256 bits', async () => {
  const read = (tokenId: string) => readTokenQuery({ address: '', decimals: '', tokenId }).tokenId;
  await fc.assert(
    fc.property(uint(256n), (id) => {
      expect([read(` #${id} `), read(`0x${id.toString(16)}`)]).toEqual([id, id]);
    }),
  );
  for (const bad of ['-1', '1.5', `${2n ** 256n}`]) expect(() => read(bad)).toThrow('token id');
});

test('a host is read from a name or a URL, and is never a wildcard', async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^[a-w]{1,9}\.test$/), (host) => {
      expect([readHost(` ${host.toUpperCase()} `), readHost(`http://${host}:81/a`)]).toEqual([
        host,
        host,
      ]);
    }),
  );
  for (const bad of ['', '*', '*.a.test', 'a b', 'file:///a'])
    expect(() => readHost(bad)).toThrow('site');
});

test('the network form reads any chain id, and drops empty and repeated URLs', async () => {
  const form = {
    family: 'evm',
    name: ' A ',
    symbol: 'A',
    explorer: 'https://e.test',
    rpcUrls: ['', ' https://n.test', 'https://n.test/'],
  };
  await fc.assert(
    fc.property(fc.integer({ min: 1 }), fc.boolean(), (id, isHex) => {
      expect(
        readNetworkForm({ ...form, chainId: isHex ? `0x${id.toString(16)}` : ` ${id}` }),
      ).toMatchObject({
        id: `eip155:${id}`,
        name: 'A',
        rpcUrls: ['https://n.test/'],
        explorerTxUrl: 'https://e.test/tx/',
      });
    }),
  );
});

test("a picture's URL is https:, or local on a local network", () => {
  const remote = { rpcUrls: ['https://n.test/'] };
  expect(readPictureUrl('https://p.test/a', remote)).toBe('https://p.test/a');
  expect(() => readPictureUrl('http://p.test/a', remote)).toThrow('https:');
  expect(() => readPictureUrl('ipfs://a', remote)).toThrow('IPFS');
  expect(() => readPictureUrl('http://localhost/a', remote)).toThrow('this computer');
});

test('data URLs decode in both encodings', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (body) => {
      expect(await decodeDataUrl(`data:a/b,${encodeURIComponent(body)}`).text()).toBe(body);
      expect(
        await decodeDataUrl(`data:a/b;base64,${Buffer.from(body).toString('base64')}`).text(),
      ).toBe(body);
    }),
  );
});

test("an ERC-1155 batch that ethers logs is read, and only as its recipient's", async () => {
  const abi = new Interface([
    'event TransferBatch(address indexed, address indexed, address indexed, uint256[], uint256[])',
  ]);
  const tokens = [{ address: CAROL, standard: 'ERC-1155', symbol: 'A', decimals: 0 }];
  await fc.assert(
    fc.property(fc.array(fc.tuple(uint(256n), uint(256n))), (moves) => {
      const event = abi.encodeEventLog('TransferBatch', [
        CAROL,
        BOB,
        ALICE,
        moves.map(([id]) => id),
        moves.map(([, value]) => value),
      ]);
      const log = { ...event, address: CAROL, transactionHash: '0x01', blockNumber: '0x1' };
      expect(
        transfersIn(log, tokens, ALICE).map(({ tokenId, amount, from }) => [
          tokenId,
          amount.value,
          from,
        ]),
      ).toEqual(moves.map((move) => [...move, BOB]));
      expect(transfersIn(log, tokens, BOB)).toEqual([]);
    }),
  );
});

test('a Starcoin deposit is the coin only if its type is 0x1::STC::STC', async () => {
  await fc.assert(
    fc.property(uint(128n), fc.constantFrom('1', '2'), (value, owner) => {
      const data = toHex(
        serialized((to) => {
          to.serializeU128(value);
          sdk.encoding.addressToSCS(`0x${owner.padStart(32, '0')}`).serialize(to);
          for (const part of ['STC', 'STC', '']) to.serializeStr(part);
        }),
      );
      const found = depositIn({ data, block_number: '1', transaction_hash: '0x01' }, [], {
        coin: { symbol: 'STC', decimals: 9 },
      });
      expect(found.map(({ amount }) => amount.value)).toEqual(owner === '1' ? [value] : []);
    }),
  );
});

test.each([
  ['takes batches', 4],
  ['refuses batches', 32],
])('a node that %s answers 30 reads in %i requests', async (kind, expected) => {
  let requests = 0;
  const answer = ({ id, method, params: [n] }) =>
    n === 3
      ? { id, error: { code: 3, message: 'reverted' } }
      : { id, result: method === 'eth_chainId' ? '0x1' : n };
  const server = await listen(async (request, response) => {
    requests++;
    const body = JSON.parse(await text(request));
    if (!Array.isArray(body)) response.end(JSON.stringify(answer(body)));
    else if (kind === 'takes batches') response.end(JSON.stringify(body.map(answer).reverse()));
    else response.writeHead(400).end();
  });
  const numbers = [...Array(30).keys()];
  const results = await callMany(
    node,
    { id: 'eip155:1', rpcUrls: [server.url] },
    'echo',
    numbers.map((n) => [n]),
  );
  server.close();
  expect(results).toEqual(numbers.with(3, undefined));
  expect(requests).toBe(expected);
});

test('clearing history keeps whatever is still needed', async () => {
  const place = { networkId: 'eip155:1', address: ALICE };
  const records = [
    ['old', 0n, 'confirmed'],
    ['done/0', 1n, 'confirmed'],
    ['running/0', 2n, 'replaced'],
    ['faster', 2n, 'confirmed', 'running/0'],
    ['queued', 3n, 'confirmed'],
    ['pending', 4n, 'pending'],
    ['rival', 4n, 'failed'],
  ];
  for (const [id, nonce, status, speedsUp] of records)
    await save('activity', { ...place, id, nonce, status, speedsUp, createdAt: 1 });
  await save('activity', {
    ...place,
    address: BOB,
    id: 'bob',
    nonce: 0n,
    status: 'confirmed',
    createdAt: 1,
  });
  for (const state of ['done', 'running'])
    await save('batches', { ...place, id: state, approvalId: state, state });
  await save('approvals', { id: 'queued', order: 0 });
  await clearHistory([place]);
  const db = await database();
  expect(await db.getAllKeys('activity')).toEqual([
    'bob',
    'faster',
    'pending',
    'queued',
    'rival',
    'running/0',
  ]);
  expect(await db.getAllKeys('batches')).toEqual(['running']);
});
