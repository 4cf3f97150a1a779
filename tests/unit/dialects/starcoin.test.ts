import { expect, test, vi } from 'vitest';
import { NETWORKS } from '../../../src/chains/starcoin/networks.ts';
import { readMethods } from '../../../src/dialects/starcoin/reads.ts';
import { listenRpc } from '../../support/system/server.ts';

vi.mock('webextension-polyfill', () => ({ default: {} }));

test("the second VM's reads reach the node, and its keys and submissions do not", async ({
  onTestFinished,
}) => {
  const node = await listenRpc((method, params) =>
    method === 'chain.id' ? { name: 'main', id: 1 } : [method, params],
  );
  onTestFinished(node.close);
  const network = { ...NETWORKS[0], rpcUrls: [node.url] };
  for (const method of ['state2.get_resource', 'contract2.call_v2', 'chain.get_transaction_info2'])
    expect(await readMethods[method].answer(['0x1'], { network })).toEqual([method, ['0x1']]);
  expect(Object.keys(readMethods).filter((name) => /^account|submit.*2/.test(name))).toEqual([]);
});
